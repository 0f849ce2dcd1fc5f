# For a role that can hold the state authority. It listens there once `internal.listen` is set.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/ports/-
        value: { name: internal, containerPort: 8081 }
  - target: { kind: Service }
    patch: |
      - op: add
        path: /spec/ports/-
        value: { name: internal, port: 8081, targetPort: internal }
