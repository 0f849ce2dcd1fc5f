apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template, peers.yaml]
components: [../../template/internal-port]
nameSuffix: -mission-authority
labels:
  - pairs: { missionbound/role: mission-authority }
    includeSelectors: true
images:
  - { name: missionbound, newName: registry.example/missionbound/mission-authority }
transformers: [../../template/naming]
