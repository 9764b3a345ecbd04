apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - prometheus-server.yaml
  - grafana-server.yaml
configMapGenerator:
  - name: prometheus
    files: [prometheus.yml, alerts.yml]
  - name: grafana-datasources
    files: [datasource.yml]
  - name: grafana-providers
    files: [dashboards.yml]
  - name: grafana-dashboards
    files:
      - dashboards/convergence.json
      - dashboards/exchange.json
      - dashboards/pipeline.json
      - dashboards/scan.json
