# yaml-language-server: $schema=schemas/resource-server.schema.json
role: resource-server
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://api.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/resource-server/key_encryption_key}

# Sample APIs, to try the deployment out. Your own use @missionbound/resource.
apis:
  docs:
    authorization_server: https://auth.sample.test
    tenant: sample.test
  finance:
    authorization_server: https://resource-as.sample.test
    tenant: sample.test
    tier: RS-D
mission_origin: https://auth.sample.test
service_client:
  issuer: https://auth.sample.test
  client_id: resource-server
  client_secret: {file: secrets/resource-server/resource-server.client_secret}
transmitter: https://events.sample.test
aauth:
  agent_providers: [https://auth.sample.test]
  access_server: https://resource-as.sample.test
