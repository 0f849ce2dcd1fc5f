# yaml-language-server: $schema=schemas/mission-authority.schema.json
role: mission-authority
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://missions.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}
nats_url: {env: NATS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/mission-authority/key_encryption_key}
projection_issuers:
  - issuer: https://auth.sample.test
    tenants: [sample.test]

# What the words of an intent stand for. Replace these samples with your own APIs.
catalog:
  version: starter-1
  max_lifetime: P7D
  constraints:
    folder:
      narrowing: exact
      wording: only the folder {value}
  resources:
    - resource: https://api.sample.test/docs
      name: Documents
      authorization_servers: [https://auth.sample.test]
      actions:
        documents.read: Read documents
      enforces: [folder]
    - resource: https://api.sample.test/finance
      name: Finance
      authorization_servers: [https://resource-as.sample.test]
      actions:
        query_financials: Read financial reports
    - resource: https://api.sample.test
      name: Customer insights
      authorization_servers: [https://person.sample.test, https://resource-as.sample.test]
      actions:
        feedback:read: Read customer feedback records
        analytics:read: Read detailed analytics data
  objects:
    - names: [shared documents]
      grants:
        - resource: https://api.sample.test/docs
          actions: [documents.read]
          constraints:
            folder: shared
    - names: [financial reports]
      grants:
        - resource: https://api.sample.test/finance
          actions: [query_financials]
    - names: [customer feedback]
      grants:
        - resource: https://api.sample.test
          actions: [feedback:read]
    - names: [feedback analytics]
      grants:
        - resource: https://api.sample.test
          actions: [analytics:read]
person_servers:
  - issuer: https://person.sample.test
    tenants: [sample.test]
    same_accounts_as: https://auth.sample.test
