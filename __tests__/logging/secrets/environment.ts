// The environment of a container in a CI job. The provider-shaped values are joined at run time.
import { createHash } from 'node:crypto';

const random = (seed, encoding, length) =>
  createHash('sha512').update(seed).digest(encoding).slice(0, length);
export const COMMIT = random('commit', 'hex', 40);
export const TENANT = '3f2b8c1e-7a4d-4e0b-9c55-1d2e3f4a5b6c';

/** Each secret, and the value of its variable, with `%` in the secret's place. */
export const SECRETS = {
  DATABASE_URL: [random('db', 'base64url', 18), 'postgres://app:%@db.internal:5432/shop'],
  REDIS_URL: ['p@ss/w0rd-x9', 'redis://:p%40ss%2Fw0rd-x9@cache.internal:6379'],
  RPC_URL: [random('rpc', 'base64url', 32), 'https://eth.rpc.test/v2/%'],
  BACKUP_RPC_URL: [random('backup', 'hex', 40), 'wss://node.rpc.test/%/'],
  ALERT_WEBHOOK: ['9d1c0b7e-52aa-4f31-8c04-7be2a1d3f5c6', 'https://alerts.test/%'],
  SENTRY_DSN: [random('sentry', 'hex', 32), 'https://%@o1.ingest.test/42'],
  MAPS_URL: [random('maps', 'hex', 20), 'https://maps.test/api?key=%'],
  STORAGE_CONNECTION: [random('azure', 'base64', 44), 'AccountName=shop;AccountKey=%;Suffix=core'],
  JWT_SECRET: [`/${random('jwt', 'base64', 31)}`, '%'],
  AWS_SECRET_ACCESS_KEY: [random('aws', 'base64', 40), '%'],
  STRIPE_KEY: [['sk', 'test', random('stripe', 'hex', 24)].join('_'), '%'],
  SMTP_PASS: ['qzkfwmbtrhvxlpdn', '%\n'],
  ADMIN_PASSWORD: ['Tr0ub4dor.*(3', '%'],
  SESSION_KEYS: [random('session', 'hex', 24), `${random('older', 'hex', 24)},%`],
  UPSTREAM_AUTHORIZATION: [random('upstream', 'hex', 30), 'Bearer %'],
};

const HARMLESS = `PATH=/usr/local/sbin:/usr/local/bin:/usr/bin HOME=/home/node PWD=/srv/app OLDPWD=/srv
  SHELL=/bin/bash USER=node LOGNAME=node LANG=en_US.UTF-8 TERM=xterm-256color TZ=Europe/Oslo SHLVL=1
  HOSTNAME=shop-7d9f8b6c54-x2k9q TMPDIR=/tmp NODE_ENV=production NODE_VERSION=24.1.0 YARN_VERSION=1.22.22
  NODE_OPTIONS=--max-old-space-size=2048 npm_lifecycle_event=start npm_package_name=shop-api
  npm_execpath=/usr/lib/node_modules/npm/bin/npm-cli.js npm_config_cache=/home/node/.npm CI=true
  PORT=8080 HOST=0.0.0.0 LOG_LEVEL=debug SERVICE_NAME=shop-api REGION=eu-north-1 EMPTY= WORKERS=4
  KUBERNETES_SERVICE_HOST=10.96.0.1 KUBERNETES_SERVICE_PORT=443 KUBERNETES_PORT=tcp://10.96.0.1:443
  POD_NAMESPACE=production POD_IP=10.244.1.17 POD_UID=${TENANT} DB_HOST=db.internal DB_PORT=5432
  DB_NAME=shop_production DB_USER=shop_app POSTGRES_USER=postgres POSTGRES_PASSWORD=postgres
  RABBITMQ_DEFAULT_PASS=rabbitmq MINIO_ROOT_PASSWORD=minioadmin ELASTIC_PASSWORD=changeme DEV_PASSWORD=password
  MYSQL_PWD=root GRAFANA_PASSWORD=Administrator DEV_DATABASE_URL=postgres://postgres:postgres@localhost/dev
  TOKEN_TTL=3600 ACCESS_TOKEN_TIMEOUT_MS=86400000 REFRESH_TOKEN_EXPIRES_IN=30d TIMEOUT_FOR_TOKEN=120000000
  MAX_TOKENS=100000000 TOKEN_ISSUER=https://login.test/${TENANT}/v2.0 TOKEN_HEADER_NAME=x-access-token
  SESSION_COOKIE_NAME=connect.sid PASSWORD_MIN_LENGTH=12 SECRET_NAME=prod/shop/db USE_SECRET=true
  GOOGLE_APPLICATION_CREDENTIALS=/var/secrets/google/key.json TLS_KEY=certs/server.key
  SSL_KEY=./tls/private DB_PASSWORD_FILE=/run/secrets/db SSH_AUTH_SOCK=/tmp/ssh-XXa1b2/agent.42
  AWS_WEB_IDENTITY_TOKEN_FILE=/var/run/secrets/eks/token AWS_REGION=eu-north-1 S3_BUCKET=shop-uploads-prod
  CACHE_KEY=node-modules-linux-x64 PUBLIC_KEY=${random('public', 'hex', 40)} API_TOKEN=undefined
  PUBLIC_URL=https://shop.test/store-front-for-everyone API_URL=https://api.test/v1/orders
  OTEL_EXPORTER_OTLP_ENDPOINT=http://collector:4318 OTEL_SERVICE_NAME=shop-api HTTP_PROXY=http://proxy:3128
  NO_PROXY=localhost,127.0.0.1 GIT_SHA=${COMMIT} GITHUB_REF=refs/heads/main GITHUB_RUN_ID=16588216354
  COMMIT_URL=https://git.test/shop/api/commit/${COMMIT} IMAGE=registry.test/shop:${COMMIT}
  JOB_URL=https://ci.test/shop/api/actions/runs/16588216354 RUNNER_TEMP=/home/runner/work/_temp
  GITHUB_WORKSPACE=/home/runner/work/shop/shop FEATURE_FLAGS=checkout_v2,dark_mode`;

export const ENVIRONMENT = {
  UNSET: undefined,
  ...Object.fromEntries(HARMLESS.split(/\s+/).map((pair) => pair.split(/=(.*)/, 2))),
  ...Object.fromEntries(
    Object.entries(SECRETS).map(([name, [secret, value]]) => [
      name,
      value.replace(/%(?![24])/, secret),
    ]),
  ),
};
