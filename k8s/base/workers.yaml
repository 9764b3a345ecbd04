apiVersion: apps/v1
kind: Deployment
metadata:
  name: workers
  labels: &labels
    app.kubernetes.io/name: dielmc
    app.kubernetes.io/component: worker
spec:
  # There is no replicas here, so that applying again keeps the number that kubectl scale set. At first it is 1.
  # A worker is ready only while it has a coordinator, so an update must not wait for the new ones to be.
  strategy:
    rollingUpdate: {maxUnavailable: 100%}
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      terminationGracePeriodSeconds: 150 # time to hand its replicas back
      containers:
        - name: worker
          image: dielmc
          args:
            - worker
            - --join=coordinator:2552
            - --listen=[$(POD_IP)]:2552 # the brackets are for an IPv6 address
            - --threads=$(THREADS)
            - --metrics=0.0.0.0:9400
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          ports:
            - {name: cluster, containerPort: 2552}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          volumeMounts: [] # components/pods adds to the empty lists
      volumes: []
---
# Prometheus finds the workers through this name.
apiVersion: v1
kind: Service
metadata:
  name: workers
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/component: worker
  ports:
    - {name: http, port: 9400}
