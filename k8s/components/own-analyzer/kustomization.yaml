# Gives an analyzer the image with Python, and the files of the ConfigMap analyzer-code. That has a hash in its name, so an
# edited file restarts the pod.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/image, value: dielmc-python}
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: {name: code, mountPath: /etc/dielmc/analyzer, readOnly: true}
      - op: add
        path: /spec/template/spec/volumes/-
        value: {name: code, configMap: {name: analyzer-code, defaultMode: 365}} # 0555, for a program
