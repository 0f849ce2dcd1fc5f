apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template, peers.yaml]
components: [../../template/internal-port]
nameSuffix: -authorization-server
labels:
  - pairs: { missionbound/role: authorization-server }
    includeSelectors: true
images:
  - { name: missionbound, newName: registry.example/missionbound/authorization-server }
transformers: [../../template/naming]
