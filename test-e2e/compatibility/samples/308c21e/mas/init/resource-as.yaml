# yaml-language-server: $schema=schemas/resource-as.schema.json
role: resource-as
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://resource-as.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/resource-as/key_encryption_key}

# A secret that two roles share is in the folder of each. Change both together.
clients:
  - client_id: agent-at-resource-as
    client_secret: {file: secrets/resource-as/agent-at-resource-as.client_secret}
resources:
  - resource: https://api.sample.test/finance
    actions: [query_financials]
vocabulary:
  constraints:
    folder:
      narrowing: exact
      wording: only the folder {value}

# Whose ID-JAGs are redeemed here, and how a revocation is heard of.
issuers:
  - issuer: https://auth.sample.test
    mission_origins: [https://missions.sample.test]
    tenants:
      - tenant: sample.test
        aud_tenant: sample.test
    clients: [agent-at-resource-as]
    resources: [https://api.sample.test/finance]
    freshness:
      model: events
      transmitter: https://events.sample.test
      client_id: resource-as
      client_secret: {file: secrets/resource-as/resource-as.client_secret}
aauth:
  person_servers: [https://person.sample.test]
  agent_providers: [https://auth.sample.test]
  resources:
    - resource: https://api.sample.test
      scopes: [feedback:read, analytics:read]
