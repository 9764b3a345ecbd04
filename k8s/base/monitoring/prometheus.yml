# Each name below resolves to the addresses of all its processes, in Kubernetes and under Compose alike.
# A Service has addresses of one family only, so no process is scraped twice.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: coordinator
    dns_sd_configs:
      - {names: [coordinator], type: A, port: 9400}
      - {names: [coordinator], type: AAAA, port: 9400}
  - job_name: worker
    dns_sd_configs:
      - {names: [workers], type: A, port: 9400}
      - {names: [workers], type: AAAA, port: 9400}
  - job_name: analyzer
    dns_sd_configs:
      - {names: [analyzers], type: A, port: 9400}
      - {names: [analyzers], type: AAAA, port: 9400}
