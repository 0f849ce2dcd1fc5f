# These roles call the state authority at its internal listener.
- op: add
  path: /spec/template/spec/containers/0/env/-
  value:
    name: MISSIONBOUND_INTERNAL__ADDRESSES
    value: |
      https://missions.example.com: http://missionbound-mission-authority:8081
