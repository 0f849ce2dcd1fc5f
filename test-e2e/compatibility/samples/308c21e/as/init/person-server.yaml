# yaml-language-server: $schema=schemas/person-server.schema.json
role: person-server
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://person.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/person-server/key_encryption_key}
mission_authority: https://auth.sample.test
authorization_server: https://auth.sample.test
agent_providers:
  - issuer: https://auth.sample.test
    tenant: sample.test
resources: [https://api.sample.test]
access_servers: [https://resource-as.sample.test]

# What an AAuth agent may propose. Each stands for an object of the catalog.
tools:
  - name: FeedbackReader
    description: Read customer feedback records
    object: customer feedback
  - name: AnalyticsReader
    description: Read detailed analytics data
    object: feedback analytics
