# Pre-Processor on one host. docs/deployment.md says how to use it.

x-product: &product
  build: .
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgres://preprocessor:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/preprocessor
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_NAMESPACE: preprocessor
    PREPROCESSOR_SECRET_KEY: ${PREPROCESSOR_SECRET_KEY:?set it in .env}
    PREPROCESSOR_ADMIN_PASSWORD: ${PREPROCESSOR_ADMIN_PASSWORD:?set it in .env}
    PREPROCESSOR_FILE_DROP_ROOT: /file-drop
    PREPROCESSOR_METRICS_PORT: '9464'
    PORT: '4300'

x-long-running: &long-running
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    migrate: { condition: service_completed_successfully }
    temporal-namespace: { condition: service_completed_successfully }

x-checked: &checked
  interval: 10s
  timeout: 5s
  retries: 6
  start_period: 60s

services:
  # Shares requests among the API's processes, so that they can be scaled behind one port.
  portal:
    image: nginxinc/nginx-unprivileged:1.28
    restart: unless-stopped
    ports: ['${PORTAL_ADDRESS:-127.0.0.1:4300}:8080']
    volumes: ['./deploy/portal.conf:/etc/nginx/conf.d/default.conf:ro']
    depends_on:
      api: { condition: service_healthy }
    healthcheck:
      <<: *checked
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:8080/api/health']

  api:
    <<: [*product, *long-running]
    command: [api]
    healthcheck:
      <<: *checked
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:4300/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"

  worker:
    <<: [*product, *long-running]
    command: [worker]
    volumes: ['file-drop:/file-drop']
    healthcheck:
      <<: *checked
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:9464/health').then(({ ok }) => process.exit(ok ? 0 : 1))"

  migrate:
    <<: *product
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: preprocessor
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      <<: *checked
      # Over TCP, because the server that first sets up the volume listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, preprocessor]

  temporal-postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: temporal
      POSTGRES_PASSWORD: ${TEMPORAL_POSTGRES_PASSWORD:?set it in .env}
    volumes: ['temporal-postgres:/var/lib/postgresql']
    healthcheck:
      <<: *checked
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, temporal]

  temporal-schema:
    image: temporalio/admin-tools:1.31.0
    environment:
      SQL_PASSWORD: ${TEMPORAL_POSTGRES_PASSWORD:?set it in .env}
    entrypoint: [/bin/sh, -euc]
    command:
      - |
        tool() { temporal-sql-tool --plugin postgres12 --ep temporal-postgres -p 5432 -u temporal "$$@"; }
        bring_up_to_date() {
          tool --db "$$1" setup-schema -v 0.0
          tool --db "$$1" update-schema -d "/etc/temporal/schema/postgresql/v12/$$2/versioned"
        }
        tool --db temporal_visibility create
        bring_up_to_date temporal temporal
        bring_up_to_date temporal_visibility visibility
    depends_on:
      temporal-postgres: { condition: service_healthy }

  temporal:
    image: temporalio/server:1.31.0
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: '5432'
      POSTGRES_SEEDS: temporal-postgres
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${TEMPORAL_POSTGRES_PASSWORD:?set it in .env}
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: config/dynamicconfig/temporal.yaml
    volumes: ['./deploy/temporal.yaml:/etc/temporal/config/dynamicconfig/temporal.yaml:ro']
    depends_on:
      temporal-schema: { condition: service_completed_successfully }
    healthcheck:
      <<: *checked
      test: [CMD, nc, -z, 127.0.0.1, '7233']

  temporal-namespace:
    image: temporalio/admin-tools:1.31.0
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    entrypoint: [/bin/sh, -euc]
    # Temporal's port opens a little before it can answer.
    command:
      - |
        for attempt in $$(seq 30); do
          temporal operator namespace describe --namespace preprocessor && exit
          temporal operator namespace create --namespace preprocessor --retention 2160h || sleep 2
        done
        exit 1
    depends_on:
      temporal: { condition: service_healthy }

  # It has no sign-in, so it is not published.
  temporal-ui:
    image: temporalio/ui:2.49.1
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_DEFAULT_NAMESPACE: preprocessor
    depends_on:
      temporal-namespace: { condition: service_completed_successfully }

volumes:
  postgres:
  temporal-postgres:
  file-drop:
