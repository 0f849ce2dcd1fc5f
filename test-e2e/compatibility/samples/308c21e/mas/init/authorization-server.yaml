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

# Back it up: the signing keys in the database cannot be read without it.
key_encryption_key: {file: secrets/authorization-server/key_encryption_key}

# To add one, make its hash with: missionbound password hash
# To let people sign in with your own OpenID Provider, set identity_providers.
users:
  - sub: bd2c4153-884b-4da8-a34b-72bfb626fcad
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
      - resource: https://missions.sample.test
        scopes: [missions.self]
  - client_id: operator
    client_secret: {file: secrets/authorization-server/operator.client_secret}
    client_name: Operator
    tenant: sample.test
    grant_types: [client_credentials]
    access:
      - resource: https://missions.sample.test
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
      - resource: https://missions.sample.test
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
      - resource: https://missions.sample.test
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
mission_authority: https://missions.sample.test
