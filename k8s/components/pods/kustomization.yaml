# What all pods share.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

# Point newName at the registry that you pushed each image to.
images:
  - name: dielmc
    newName: dielmc
    newTag: 0.1.0
  - name: dielmc-python
    newName: dielmc-python
    newTag: 0.1.0

patches:
  - path: process.yaml
    target:
      labelSelector: app.kubernetes.io/component in (coordinator, worker, analyzer)
  - path: kafka-client.yaml
    target:
      labelSelector: app.kubernetes.io/component in (coordinator, analyzer)
  # With the default of 1, Kubernetes 1.35.0 to 1.35.3 never replace a pod that is not ready (kubernetes#137409).
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/updateStrategy, value: {type: RollingUpdate, rollingUpdate: {maxUnavailable: 2}}}
  - path: restricted.yaml
    target:
      kind: Deployment|StatefulSet
