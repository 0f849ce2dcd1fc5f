mission-authority:
  role: mission-authority
  environment: development
  url: https://missions.sample.test
  key_encryption_key: demo_not-a-secret-mission-authority-------0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  projection_issuers:
    - issuer: https://auth.sample.test
      tenants:
        - example-corp
        - other-corp
  catalog:
    version: demo-1
    max_lifetime: P30D
    constraints:
      folder:
        narrowing: exact
        wording: only the folder {value}
      classification:
        narrowing: exact
        wording: only documents classified {value}
      time_window:
        narrowing: duration
        wording: at most {value} of events
      period:
        narrowing: exact
        wording: only the period {value}
    resources:
      - resource: https://api.sample.test/docs
        name: Documents
        authorization_servers:
          - https://auth.sample.test
        actions:
          documents.read: Read documents
          documents.write: Write documents
        enforces:
          - folder
          - classification
      - resource: https://api.sample.test/calendar
        name: Calendar
        authorization_servers:
          - https://auth.sample.test
        actions:
          calendar.events.read: Read calendar events
        enforces:
          - time_window
      - resource: https://api.sample.test/finance
        name: Finance
        authorization_servers:
          - https://resource-as.sample.test
        actions:
          query_financials: Read financial reports
          payments.create: Make payments
        enforces:
          - period
          - max_budget
          - max_calls
          - geo_bounds
          - data_classification
        spending:
          - payments.create
        regions:
          - US
      - resource: https://api.sample.test/signing
        name: Signing
        authorization_servers:
          - https://resource-as.sample.test
        actions:
          signatures.request: Request signatures
        enforces: []
      - resource: urn:example:local:outbox
        name: The agent's mailbox
        authorization_servers: []
        actions:
          mail.send: Send mail
        enforces:
          - max_budget
          - max_calls
          - geo_bounds
          - data_classification
      - resource: https://api.sample.test
        name: Customer insights
        authorization_servers:
          - https://person.sample.test
          - https://resource-as.sample.test
        actions:
          feedback:read: Read customer feedback records
          analytics:read: Read detailed analytics data
    objects:
      - names:
          - board materials
          - board presentation
        grants:
          - resource: https://api.sample.test/docs
            actions:
              - documents.read
              - documents.write
            constraints:
              folder: board-materials
      - names:
          - calendar context
        grants:
          - resource: https://api.sample.test/calendar
            actions:
              - calendar.events.read
            constraints:
              time_window: P14D
      - names:
          - Q2 financials
        grants:
          - resource: https://api.sample.test/finance
            actions:
              - query_financials
            constraints:
              period: Q2 2026
      - names:
          - vendor payments
        grants:
          - resource: https://api.sample.test/finance
            actions:
              - payments.create
            constraints: {}
      - names:
          - signing workflow
        grants:
          - resource: https://api.sample.test/signing
            actions:
              - signatures.request
            constraints: {}
      - names:
          - outgoing mail
        grants:
          - resource: urn:example:local:outbox
            actions:
              - mail.send
            constraints: {}
      - names:
          - customer feedback
        grants:
          - resource: https://api.sample.test
            actions:
              - feedback:read
      - names:
          - feedback analytics
        grants:
          - resource: https://api.sample.test
            actions:
              - analytics:read
    phrases:
      - text: confidential classification
        resource: https://api.sample.test/docs
        constraints:
          classification: confidential
      - text: board-materials folder only
        resource: https://api.sample.test/docs
        constraints:
          folder: board-materials
      - text: calendar window of 30 days
        resource: https://api.sample.test/calendar
        constraints:
          time_window: P30D
    purposes:
      - purpose: urn:example:mission:board-packet
        name: Board packet
        kind:
          objects:
            - board materials
            - signing workflow
      - purpose: urn:example:mission:payment-run
        name: Payment run
      - purpose: urn:example:mission:records-review
        name: Records review
        kind:
          objects:
            - Q2 financials
      - purpose: urn:example:mission:meeting-prep
        name: Meeting preparation
    assurance_levels:
      nist_aal1:
        name: a password
        acr_values:
          - urn:missionbound:acr:password
          - urn:missionbound:acr:mfa
      nist_aal2:
        name: a password and a one-time code
        acr_values:
          - urn:missionbound:acr:mfa
    risk_tiers:
      low:
        name: low risk
      medium:
        name: medium risk, with tokens of five minutes
        max_token_seconds: 300
      high:
        name: high risk, with tokens of one minute and no payments
        max_token_seconds: 60
        denied_actions:
          - payments.create
  approvals:
    rules:
      - purpose: urn:example:mission:payment-run
        administrator: true
        agent_completion: refuse
      - purpose: urn:example:mission:meeting-prep
        automatic:
          - resource: https://api.sample.test/calendar
            actions:
              - calendar.events.read
            constraints:
              time_window: P14D
    max_live_missions: 10000
    max_pending: 10000
  step_up:
    - purpose: urn:example:mission:records-review
      acr_values:
        - urn:missionbound:acr:mfa
  delegated_validation:
    - resource: https://api.sample.test/finance
      issuer: https://resource-as.sample.test
      when: source_named
    - resource: https://api.sample.test/signing
      issuer: https://resource-as.sample.test
      when: source_named
  person_servers:
    - issuer: https://person.sample.test
      tenants:
        - example-corp
      same_accounts_as: https://auth.sample.test
authorization-server:
  role: authorization-server
  environment: development
  url: https://auth.sample.test
  key_encryption_key: demo_not-a-secret-authorization-server----0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  mission_authority: https://missions.sample.test
  clients:
    - client_id: demo-agent
      client_secret: demo_not-a-secret-agent-------------------0
      client_name: Demo agent
      tenant: example-corp
      grant_types:
        - authorization_code
        - refresh_token
        - urn:ietf:params:oauth:grant-type:token-exchange
        - client_credentials
        - urn:openid:params:grant-type:ciba
      redirect_uris:
        - http://127.0.0.1:4410/callback
      missions:
        purposes:
          - urn:example:mission:board-packet
          - urn:example:mission:payment-run
          - urn:example:mission:records-review
          - urn:example:mission:meeting-prep
      registered_at:
        - issuer: https://resource-as.sample.test
          client_id: demo-agent-at-resource-as
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.self
      instance_issuers:
        - issuer: https://instances.demo-agent.example
          jwks:
            keys:
              - kty: EC
                x: 7JVJWOlBxhLb3YUZwEeKwQS7iTdaC_zwEXU1tv7PFng
                y: ODTdOMfK-Tw-6YSyOxF2MdH3m5mAqunA-iSPDlKhIfU
                crv: P-256
                alg: ES256
                kid: key_ru8Fqll2r9xKg5tQG1n4pg
    - client_id: demo-other-agent
      client_secret: demo_not-a-secret-other_agent-------------0
      client_name: Other demo agent
      tenant: other-corp
      grant_types:
        - authorization_code
        - refresh_token
        - urn:ietf:params:oauth:grant-type:token-exchange
        - client_credentials
        - urn:openid:params:grant-type:ciba
      redirect_uris:
        - http://127.0.0.1:4410/callback
      missions: {}
      registered_at: []
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.self
    - client_id: demo-operator
      client_secret: demo_not-a-secret-operator----------------0
      client_name: Demo operator
      tenant: example-corp
      grant_types:
        - client_credentials
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.manage
    - client_id: demo-other-operator
      client_secret: demo_not-a-secret-other_operator----------0
      client_name: Other demo operator
      tenant: other-corp
      grant_types:
        - client_credentials
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.manage
    - client_id: demo-auditor
      client_secret: demo_not-a-secret-auditor-----------------0
      client_name: Demo auditor
      tenant: example-corp
      grant_types:
        - client_credentials
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.audit
    - client_id: demo-legacy
      client_secret: demo_not-a-secret-legacy------------------0
      client_name: Demo legacy app
      tenant: example-corp
      grant_types:
        - authorization_code
        - refresh_token
        - client_credentials
      redirect_uris:
        - http://127.0.0.1:4410/callback
      access:
        - resource: https://api.sample.test/docs
          scopes:
            - documents.read
    - client_id: demo-docs-api
      client_secret: demo_not-a-secret-docs_api----------------0
      client_name: Demo docs API
      tenant: example-corp
      grant_types:
        - client_credentials
      serves:
        audiences:
          - https://api.sample.test/docs
        tenants:
          - example-corp
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.status
            - missions.decide
    - client_id: demo-workload
      client_secret: demo_not-a-secret-workload----------------0
      client_name: Demo workload
      tenant: example-corp
      grant_types:
        - urn:ietf:params:oauth:grant-type:token-exchange
      serves:
        audiences:
          - https://api.sample.test/docs
        tenants:
          - example-corp
      workload:
        scopes:
          - documents.read
          - documents.write
          - calendar.events.read
          - query_financials
          - payments.create
          - signatures.request
          - mail.send
      registered_at:
        - issuer: https://resource-as.sample.test
          client_id: demo-example-corp-services
    - client_id: demo-receiver
      client_secret: demo_not-a-secret-receiver----------------0
      client_name: Demo receiver
      tenant: example-corp
      grant_types:
        - client_credentials
      serves:
        audiences:
          - https://api.sample.test/docs
          - https://api.sample.test/calendar
          - https://api.sample.test/finance
          - https://api.sample.test/signing
        tenants:
          - example-corp
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.status
            - missions.decide
        - resource: https://events.sample.test
          scopes:
            - ssf.manage
            - ssf.read
    - client_id: demo-resource-server
      client_secret: demo_not-a-secret-resource_server---------0
      client_name: Demo APIs
      tenant: example-corp
      grant_types:
        - client_credentials
      serves:
        audiences:
          - https://api.sample.test/docs
          - https://api.sample.test/calendar
          - https://api.sample.test/finance
          - https://api.sample.test/signing
        tenants:
          - example-corp
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.status
            - missions.decide
        - resource: https://events.sample.test
          scopes:
            - ssf.manage
            - ssf.read
    - client_id: demo-resource-as
      client_secret: demo_not-a-secret-resource_as-------------0
      client_name: Demo Resource AS
      tenant: example-corp
      grant_types:
        - client_credentials
      serves:
        audiences:
          - https://resource-as.sample.test
          - https://api.sample.test/finance
          - https://api.sample.test/signing
        tenants:
          - example-corp
      access:
        - resource: https://missions.sample.test
          scopes:
            - missions.status
        - resource: https://events.sample.test
          scopes:
            - ssf.manage
            - ssf.read
    - client_id: demo-ssf-transmitter
      client_secret: demo_not-a-secret-ssf_transmitter---------0
      client_name: Demo transmitter
      tenant: example-corp
      grant_types:
        - client_credentials
      serves:
        audiences:
          - https://events.sample.test
        tenants:
          - example-corp
      access: []
  users:
    - sub: demo-member
      username: demo-member
      name: Demo member
      password_hash: $argon2id$v=19$m=19456,t=2,p=1$oBSsrz7Ip1NBFJcCsOU3SA$CvkjCkNiMaSZ8Nth+UCkt4UBh3bgE4mMY2Kd2qKRF8A
      totp_secret: NOTASECRETAAAAAAAAAAAAAAAAAAAAAA
      tenant: example-corp
      administrator: false
    - sub: demo-admin
      username: demo-admin
      name: Demo admin
      password_hash: $argon2id$v=19$m=19456,t=2,p=1$799nL0dNb09f1O2FznKrnw$sAAvKvQLTeqmky7UZNa7c2pBGiIhyUSQuoOk5TbDqfA
      totp_secret: NOTASECRETAAAAAAAAAAAAAAAAAAAAAA
      tenant: example-corp
      administrator: true
    - sub: demo-outsider
      username: demo-outsider
      name: Demo outsider
      password_hash: $argon2id$v=19$m=19456,t=2,p=1$HpzY6REHGJiA954eSJ6Nag$1WIiMtBxDYR0ZMVooUiRmmg/WQpulk0GFwK7WOiyWNU
      totp_secret: NOTASECRETAAAAAAAAAAAAAAAAAAAAAA
      tenant: other-corp
      administrator: false
  agent_provider:
    name: Demo agent provider
    person_server: https://person.sample.test
    agents:
      - client_id: demo-agent
        name: agent
  trust_domain: internal.example-corp.example
  poll_interval_seconds: 1
ssf-transmitter:
  role: ssf-transmitter
  environment: development
  url: https://events.sample.test
  key_encryption_key: demo_not-a-secret-ssf-transmitter---------0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  authorization_servers:
    - issuer: https://auth.sample.test
      introspection:
        client_id: demo-ssf-transmitter
        client_secret: demo_not-a-secret-ssf_transmitter---------0
  receivers:
    - issuer: https://auth.sample.test
      tenants:
        - example-corp
      resources:
        - https://api.sample.test/docs
        - https://api.sample.test/calendar
        - https://api.sample.test/finance
        - https://api.sample.test/signing
      client_id: demo-receiver
      push_to_loopback: true
    - issuer: https://auth.sample.test
      tenants:
        - example-corp
      resources:
        - https://api.sample.test/docs
        - https://api.sample.test/calendar
        - https://api.sample.test/finance
        - https://api.sample.test/signing
      client_id: demo-resource-server
      push_urls:
        - https://api.sample.test/ssf/events
    - issuer: https://auth.sample.test
      tenants:
        - example-corp
      resources:
        - https://api.sample.test/finance
        - https://api.sample.test/signing
      client_id: demo-resource-as
resource-as:
  role: resource-as
  environment: development
  url: https://resource-as.sample.test
  key_encryption_key: demo_not-a-secret-resource-as-------------0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  clients:
    - client_id: demo-agent-at-resource-as
      client_secret: demo_not-a-secret-agent_at_resource_as----0
      instance_issuers:
        - issuer: https://instances.demo-agent.example
          jwks:
            keys:
              - kty: EC
                x: 7JVJWOlBxhLb3YUZwEeKwQS7iTdaC_zwEXU1tv7PFng
                y: ODTdOMfK-Tw-6YSyOxF2MdH3m5mAqunA-iSPDlKhIfU
                crv: P-256
                alg: ES256
                kid: key_ru8Fqll2r9xKg5tQG1n4pg
    - client_id: demo-example-corp-services
      client_secret: demo_not-a-secret-workload_at_resource_as-0
  resources:
    - resource: https://api.sample.test/finance
      actions:
        - query_financials
        - payments.create
      enforces:
        - period
        - max_budget
        - max_calls
        - geo_bounds
        - data_classification
      mcp:
        url: https://api.sample.test/finance/mcp
        tools:
          query_financials: query_financials
          create_payment: payments.create
    - resource: https://api.sample.test/signing
      actions:
        - signatures.request
      enforces: []
      mcp:
        url: https://api.sample.test/signing/mcp
        tools:
          request_signature: signatures.request
  vocabulary:
    constraints:
      folder:
        narrowing: exact
        wording: only the folder {value}
      classification:
        narrowing: exact
        wording: only documents classified {value}
      time_window:
        narrowing: duration
        wording: at most {value} of events
      period:
        narrowing: exact
        wording: only the period {value}
  issuers:
    - issuer: https://auth.sample.test
      mission_origins:
        - https://missions.sample.test
      tenants:
        - tenant: example-corp
          aud_tenant: example-corp
      clients:
        - demo-agent-at-resource-as
        - demo-example-corp-services
      resources:
        - https://api.sample.test/finance
        - https://api.sample.test/signing
      freshness:
        model: events
        transmitter: https://events.sample.test
        client_id: demo-resource-as
        client_secret: demo_not-a-secret-resource_as-------------0
      allow_transaction_chaining: true
  delegated_validation:
    consumers:
      - issuer: https://missions.sample.test
        tenants:
          - tenant: example-corp
            aud_tenant: example-corp
        resources:
          - https://api.sample.test/finance
          - https://api.sample.test/signing
  aauth:
    person_servers:
      - https://person.sample.test
    agent_providers:
      - https://auth.sample.test
    resources:
      - resource: https://api.sample.test
        scopes:
          - feedback:read
          - analytics:read
resource-server:
  role: resource-server
  environment: development
  url: https://api.sample.test
  key_encryption_key: demo_not-a-secret-resource-server---------0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  apis:
    docs:
      authorization_server: https://auth.sample.test
      tenant: example-corp
      allow_without_mission: true
    calendar:
      authorization_server: https://auth.sample.test
      tenant: example-corp
    finance:
      authorization_server: https://resource-as.sample.test
      tenant: example-corp
      tier: RS-D
      delegated_validation_endpoint: https://resource-as.sample.test/mission/validate-authority
    signing:
      authorization_server: https://resource-as.sample.test
      tenant: example-corp
      delegated_validation_endpoint: https://resource-as.sample.test/mission/validate-authority
  mission_origin: https://missions.sample.test
  service_client:
    issuer: https://auth.sample.test
    client_id: demo-resource-server
    client_secret: demo_not-a-secret-resource_server---------0
  transmitter: https://events.sample.test
  aauth:
    agent_providers:
      - https://auth.sample.test
    access_server: https://resource-as.sample.test
person-server:
  role: person-server
  environment: development
  url: https://person.sample.test
  key_encryption_key: demo_not-a-secret-person-server-----------0
  rate_limit:
    exempt:
      - 127.0.0.0/8
      - ::1
  mission_authority: https://missions.sample.test
  authorization_server: https://auth.sample.test
  agent_providers:
    - issuer: https://auth.sample.test
      tenant: example-corp
  resources:
    - https://api.sample.test
  access_servers:
    - https://resource-as.sample.test
  tools:
    - name: FeedbackReader
      description: Read customer feedback records
      object: customer feedback
    - name: AnalyticsReader
      description: Read detailed analytics data
      object: feedback analytics
  poll_interval_seconds: 1
