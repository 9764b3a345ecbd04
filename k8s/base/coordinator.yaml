# A StatefulSet never runs two pods of one name, so there is never a second coordinator.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: coordinator
  labels: &labels
    app.kubernetes.io/name: dielmc
    app.kubernetes.io/component: coordinator
spec:
  replicas: 1
  serviceName: coordinator
  podManagementPolicy: Parallel
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      terminationGracePeriodSeconds: 150 # time to finish the round and write a checkpoint
      containers:
        - name: coordinator
          image: dielmc
          args:
            - run
            - /config/run.toml
            - --out=/data/$(RUN_ID)
            - --run-id=$(RUN_ID)
            - --kafka=$(KAFKA)
            - --kafka-config=$(KAFKA_CONFIG)
            - --listen=coordinator:2552
            - --bind=0.0.0.0
            - --metrics=0.0.0.0:9400
            - --external-analyzers
            - --continue # a restart resumes an unfinished run, and leaves a finished one alone
            - --stay # the results stay in Grafana and within reach of kubectl cp
          ports:
            - {name: cluster, containerPort: 2552}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          volumeMounts:
            - {name: run-file, mountPath: /config, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - name: run-file
          configMap: {name: run-file}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: coordinator
spec:
  clusterIP: None
  publishNotReadyAddresses: true # workers must find it before it is ready
  selector:
    app.kubernetes.io/component: coordinator
  ports:
    - {name: cluster, port: 2552}
    - {name: http, port: 9400}
