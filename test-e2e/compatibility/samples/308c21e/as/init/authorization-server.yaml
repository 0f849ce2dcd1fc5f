# yaml-language-server: $schema=schemas/authorization-server.schema.json
role: authorization-server
environment: production

# The public URL. A proxy ends TLS there: list it in trusted_proxies. If a peer is
# dialled elsewhere than at its public URL, say where in addresses.
url: https://auth.sample.test
listen:
  host: 0.0.0.0
  port: 8080

# Any text may be written {file: PATH} or {env: NAME}.
database_url: {env: DATABASE_URL}
redis_url: {env: REDIS_URL}
nats_url: {env: NATS_URL}

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/authorization-server/key_encryption_key}

# To add one, make its hash with: missionbound password hash
# To let people sign in with your own OpenID Provider, set identity_providers.
users:
  - sub: a72ebfe2-9ae0-4dbf-9794-083a79b1ee3c
    username: admin
    password_hash: {file: secrets/authorization-server/admin.password_hash}
    tenant: sample.test

# A secret that two roles share is in the folder of each. Change both together.
clients:
  - client_id: agent
    client_secret: {file: secrets/authorization-server/agent.client_secret}
    client_name: Agent
    tenant: sample.test
    grant_types:
      [
        authorization_code,
        refresh_token,
        urn:ietf:params:oauth:grant-type:token-exchange,
        client_credentials,
        urn:openid:params:grant-type:ciba
      ]
    redirect_uris: [https://agent.sample.test/callback]
    missions: {}
    registered_at:
      - issuer: https://resource-as.sample.test
        client_id: agent-at-resource-as
    access:
      - resource: https://auth.sample.test
        scopes: [missions.self]
  - client_id: operator
    client_secret: {file: secrets/authorization-server/operator.client_secret}
    client_name: Operator
    tenant: sample.test
    grant_types: [client_credentials]
    access:
      - resource: https://auth.sample.test
        scopes: [missions.manage]
  - client_id: resource-server
    client_secret: {file: secrets/authorization-server/resource-server.client_secret}
    client_name: Resource server
    tenant: sample.test
    grant_types: [client_credentials]
    serves:
      audiences: [https://api.sample.test/docs, https://api.sample.test/finance]
      tenants: [sample.test]
    access:
      - resource: https://auth.sample.test
        scopes: [missions.status, missions.decide]
      - resource: https://events.sample.test
        scopes: [ssf.manage, ssf.read]
  - client_id: resource-as
    client_secret: {file: secrets/authorization-server/resource-as.client_secret}
    client_name: Resource AS
    tenant: sample.test
    grant_types: [client_credentials]
    serves:
      audiences: [https://resource-as.sample.test, https://api.sample.test/finance]
      tenants: [sample.test]
    access:
      - resource: https://auth.sample.test
        scopes: [missions.status]
      - resource: https://events.sample.test
        scopes: [ssf.manage, ssf.read]
  - client_id: ssf-transmitter
    client_secret: {file: secrets/authorization-server/ssf-transmitter.client_secret}
    client_name: Event transmitter
    tenant: sample.test
    grant_types: [client_credentials]
    serves:
      audiences: [https://events.sample.test]
      tenants: [sample.test]
    access: []
agent_provider:
  name: sample.test
  person_server: https://person.sample.test
  agents:
    - client_id: agent
      name: agent
authority:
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
