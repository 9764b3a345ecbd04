# Its volume keeps its state, so after a restart it goes on even if the broker has dropped the older snapshots.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: analyzer
  labels: &labels
    app.kubernetes.io/name: dielmc
    app.kubernetes.io/component: analyzer
spec:
  replicas: 1
  serviceName: analyzers
  podManagementPolicy: Parallel
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      terminationGracePeriodSeconds: 60 # time to save its state
      containers:
        - name: analyzer
          image: dielmc
          args:
            - analyze
            - $(ANALYZER)
            - --run=$(RUN_ID)
            - --out=/data/$(RUN_ID)
            - --kafka=$(KAFKA)
            - --kafka-config=$(KAFKA_CONFIG)
            - --metrics=0.0.0.0:9400
            - --wait=3600
            - --publish
            - --stay
            - --env-dir=/etc/dielmc/settings/ # a new RUN_ID restarts it, even if it was applied apart from the run
          env:
            - name: ANALYZER
              valueFrom:
                fieldRef: {fieldPath: "metadata.labels['dielmc.org/analyzer']"}
          resources:
            requests: {cpu: 200m, memory: 512Mi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: settings, mountPath: /etc/dielmc/settings, readOnly: true}
          ports: [] # components/pods adds to the empty list
      volumes:
        - {name: settings, configMap: {name: settings}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 2Gi}
