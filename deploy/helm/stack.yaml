# Every role, as `missionbound init --domain example.com` configures them. See docs/guides/kubernetes.md.
image: { registry: registry.example/missionbound }
roles:
  authorization-server: { enabled: true, host: auth.example.com }
  gateway: { enabled: true, host: gateway.example.com }
  mission-authority: { enabled: true, host: missions.example.com }
  person-server: { enabled: true, host: person.example.com }
  resource-as: { enabled: true, host: resource-as.example.com }
  resource-server: { enabled: true, host: api.example.com }
  ssf-transmitter: { enabled: true, host: events.example.com }
trustedProxies: [10.244.0.0/16]
rateLimitExempt: [10.244.0.0/16]
ingress: { enabled: true }
