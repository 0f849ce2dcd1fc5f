# yaml-language-server: $schema=schemas/ssf-transmitter.schema.json
role: ssf-transmitter
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://events.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}
nats_url: {env: NATS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/ssf-transmitter/key_encryption_key}
authorization_servers:
  - issuer: https://auth.sample.test
    introspection:
      client_id: ssf-transmitter
      client_secret: {file: secrets/ssf-transmitter/ssf-transmitter.client_secret}

# Who may hear of Missions. Each is also a client of the authorization server.
receivers:
  - issuer: https://auth.sample.test
    tenants: [sample.test]
    resources: [https://api.sample.test/docs, https://api.sample.test/finance]
    client_id: resource-server
    push_urls: [https://api.sample.test/ssf/events]
  - issuer: https://auth.sample.test
    tenants: [sample.test]
    resources: [https://api.sample.test/finance]
    client_id: resource-as
