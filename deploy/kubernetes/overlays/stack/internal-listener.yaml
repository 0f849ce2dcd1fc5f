# The state authority takes calls between roles on a port that the ingress never reaches.
- op: add
  path: /spec/template/spec/containers/0/env/-
  value:
    name: MISSIONBOUND_INTERNAL__LISTEN
    value: "{ host: 0.0.0.0, port: 8081 }"
