# The whole pipeline on one machine: docker compose -f docker/compose.yaml up --build
# RUN_FILE (an absolute path) and RUN_ID choose another run. See docs/deploying.md.
x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Kafka's compression libraries unpack native code into /tmp.
  tmpfs: ["/tmp:exec,mode=1777"]

x-dielmc: &dielmc
  <<: *confined
  image: dielmc:0.1.0
  stop_grace_period: 150s
  depends_on: [kafka]

x-analyzer: &analyzer
  <<: *dielmc
  entrypoint:
    - /bin/sh
    - -c
    - >-
      exec dielmc analyze "$$0" --kafka=kafka:9092 --run="$$RUN_ID" --out="/data/$$RUN_ID/$$0"
      --wait=3600 --publish --stay --metrics=0.0.0.0:9400
  environment:
    RUN_ID: ${RUN_ID:-main}
  volumes: ["analyzers:/data"]
  networks:
    default:
      aliases: [analyzers]

services:
  kafka:
    <<: *confined
    image: dielmc:0.1.0
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: compiled
    entrypoint: [/opt/dielmc/bin/dielmc-broker]
    command: [/config/server.properties]
    mem_limit: 2g
    volumes:
      - ../k8s/base/kafka/server.properties:/config/server.properties:ro
      - kafka:/data

  coordinator:
    <<: *dielmc
    command:
      - run
      - /config/run.toml
      - --out=/data/${RUN_ID:-main}
      - --run-id=${RUN_ID:-main}
      - --kafka=kafka:9092
      - --listen=coordinator:2552
      - --bind=0.0.0.0
      - --metrics=0.0.0.0:9400
      - --continue
      - --external-analyzers
      - --stay
    ports: ["127.0.0.1:9400:9400"]
    volumes:
      - ${RUN_FILE:-../k8s/base/run.toml}:/config/run.toml:ro
      - runs:/data

  workers:
    <<: *dielmc
    entrypoint:
      - /bin/sh
      - -c
      - >-
        exec dielmc worker --join=coordinator:2552 --listen="$$(hostname):2552" --bind=0.0.0.0
        --threads=2 --metrics=0.0.0.0:9400
    deploy:
      replicas: 2

  field: {<<: *analyzer, command: [field]}
  gyration: {<<: *analyzer, command: [gyration]}
  structure-factor: {<<: *analyzer, command: [structure-factor]}
  contacts: {<<: *analyzer, command: [contacts]}
  density: {<<: *analyzer, command: [density]}
  free-energy: {<<: *analyzer, command: [free-energy]}
  configuration: {<<: *analyzer, command: [configuration]}

  prometheus:
    <<: *confined
    image: docker.io/prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ../k8s/base/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../k8s/base/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  # Grafana has no account here, and so no password: whoever reaches the loopback port may view, and nobody may edit.
  grafana:
    <<: *confined
    image: docker.io/grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/convergence.json
    volumes:
      - ../k8s/base/monitoring/datasource.yml:/etc/grafana/provisioning/datasources/datasource.yml:ro
      - ../k8s/base/monitoring/dashboards.yml:/etc/grafana/provisioning/dashboards/dashboards.yml:ro
      - ../k8s/base/monitoring/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana

volumes:
  kafka:
  runs:
  analyzers:
  prometheus:
  grafana:
