// A made-up service's environment on five platforms. The labels are model-labelled.
// `system` has the variables that the platform sets itself, with made-up values.
import { createHash } from 'node:crypto';

const digest = (seed, encoding, length) =>
  createHash('sha512').update(seed).digest(encoding).slice(0, length);
const hex = (seed, length = 32) => digest(seed, 'hex', length);
const base64 = (seed, length = 32) => digest(seed, 'base64url', length);
const uuid = (seed) => hex(seed).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** Two or more spaces, or a line break, separate the variables. */
const parse = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split(/\s{2,}|\n/)
      .map((pair) => pair.split(/=(.*)/, 2)),
  );

const COMMIT = hex('commit', 40);
const COMMANDS = '/home/runner/work/_temp/_runner_file_commands';
const linksOf = (name, address) => `${name}_SERVICE_HOST=${address}  ${name}_SERVICE_PORT=443
  ${name}_PORT=tcp://${address}:443  ${name}_PORT_443_TCP=tcp://${address}:443
  ${name}_PORT_443_TCP_PROTO=tcp  ${name}_PORT_443_TCP_PORT=443  ${name}_PORT_443_TCP_ADDR=${address}`;

/** In `secrets`, the secret is the whole value, or the part between « and ». */
export const PLATFORMS = {
  Kubernetes: {
    system: parse(`HOSTNAME=orders-7d9f8b6c54-x2k9q  ${linksOf('KUBERNETES', '10.96.0.1')}
      ${linksOf('TOKEN_SERVICE', '10.96.14.201')}  ${linksOf('SECRET_STORE', '10.96.200.17')}`),
    settings: parse(`SERVICE_KEY=orders-api  TABLE_KEY=customerId  API_KEY_HEADER=x-api-key
      SESSION_KEY=connect.sid  SESSION_COOKIE=orders_session  TLS_SECRET_NAME=orders-tls-7f9c6d4b8k
      SECRETS_CHECKSUM=${hex('sum', 64)}  JWT_KEY_ID=${hex('kid', 16)}  JWT_AUDIENCE=${uuid('aud')}
      SHIPPING_API_URL=https://shipping.test/tenants/${uuid('tenant')}/v1  CONFIG_KEY=k8s-prod-eu
      REDIS_KEY_PREFIX=orders:v2:  DB_PASSWORD_FILE=/run/secrets/db  SALT_ROUNDS=12`),
    secrets: parse(`JWT_SECRET=${base64('a')}  JWT_SECRET_PREVIOUS=${base64('b')}
      DB_PASSWORD_READONLY=${base64('c', 14)}  PASSWORD_PEPPER=${hex('d')}  HASH_SALT=${base64('e', 22)}
      DATABASE_URL=postgres://app:«${base64('f', 18)}»@db:5432/shop  LDAP_BINDPW=${base64('g', 12)}
      ENCRYPTION_KEY_2=${hex('h', 64)}  RABBITMQ_PASS=correct-horse-battery  APP_KEY=base64:${base64('i')}`),
  },
  'GitHub Actions': {
    system: parse(`CI=true  GITHUB_ACTION=__run_2  GITHUB_ACTIONS=true  GITHUB_ACTOR=shop-bot
      GITHUB_ACTION_PATH=/home/runner/work/_actions/shop/setup/v1  GITHUB_ACTION_REPOSITORY=shop/setup
      GITHUB_ACTOR_ID=41898282  GITHUB_API_URL=https://api.git.test  GITHUB_BASE_REF=main
      GITHUB_ENV=${COMMANDS}/set_env_${uuid('env')}  GITHUB_EVENT_NAME=pull_request
      GITHUB_EVENT_PATH=/home/runner/work/_temp/event.json  GITHUB_GRAPHQL_URL=https://api.git.test/graphql
      GITHUB_HEAD_REF=fix/token-refresh  GITHUB_JOB=rotate_secret  GITHUB_OUTPUT=${COMMANDS}/set_output_${uuid('out')}
      GITHUB_PATH=${COMMANDS}/add_path_${uuid('path')}  GITHUB_REF=refs/pull/42/merge  GITHUB_REF_NAME=42/merge
      GITHUB_REF_PROTECTED=false  GITHUB_REF_TYPE=branch  GITHUB_REPOSITORY=shop/api-key-service
      GITHUB_REPOSITORY_ID=123456789  GITHUB_REPOSITORY_OWNER=shop  GITHUB_REPOSITORY_OWNER_ID=7654321
      GITHUB_RETENTION_DAYS=90  GITHUB_RUN_ATTEMPT=1  GITHUB_RUN_ID=16588216354  GITHUB_RUN_NUMBER=311
      GITHUB_SERVER_URL=https://git.test  GITHUB_SHA=${COMMIT}  GITHUB_TRIGGERING_ACTOR=shop-bot
      GITHUB_STEP_SUMMARY=${COMMANDS}/step_summary_${uuid('sum')}  GITHUB_WORKFLOW=Rotate the token
      GITHUB_WORKFLOW_REF=shop/api/.github/workflows/ci.yml@refs/heads/main  GITHUB_WORKFLOW_SHA=${COMMIT}
      GITHUB_WORKSPACE=/home/runner/work/api/api  RUNNER_ARCH=X64  RUNNER_ENVIRONMENT=github-hosted
      RUNNER_NAME=GitHub Actions 1000  RUNNER_OS=Linux  RUNNER_TEMP=/home/runner/work/_temp
      RUNNER_TOOL_CACHE=/opt/hostedtoolcache`),
    settings:
      parse(`CACHE_KEY=linux-node-${hex('lock', 40)}  SONAR_PROJECT_KEY=shop_api  JIRA_KEY=SHOP-1234
      ARTIFACT_KEY=build/output.zip  ACTIONS_ID_TOKEN_REQUEST_URL=https://token.git.test/${uuid('job')}/idtoken`),
    secrets:
      parse(`GITHUB_TOKEN=${base64('j', 36)}  TOKEN_GITHUB=${base64('k', 36)}  NODE_AUTH_TOKEN=${uuid('l')}
      STRIPE_SECRET_KEY_TEST=${base64('m')}  API_KEY_HEROKU=${uuid('n')}  SECRET_KEY_BASE=${hex('o', 64)}
      CYPRESS_RECORD_KEY=${uuid('p')}  KEYSTORE_PASSWORD_RELEASE=Tr0ub4dor&3x`),
  },
  Vercel: {
    system:
      parse(`VERCEL=1  CI=1  VERCEL_ENV=production  VERCEL_TARGET_ENV=production  VERCEL_REGION=arn1
      VERCEL_URL=shop-${hex('url', 9)}.vercel.test  VERCEL_BRANCH_URL=shop-git-fix-token.vercel.test
      VERCEL_PROJECT_PRODUCTION_URL=shop.test  VERCEL_DEPLOYMENT_ID=dpl_${base64('dpl', 28)}
      VERCEL_PROJECT_ID=prj_${base64('prj', 28)}  VERCEL_GIT_PROVIDER=github  VERCEL_GIT_REPO_SLUG=storefront
      VERCEL_GIT_REPO_OWNER=shop  VERCEL_GIT_REPO_ID=117716146  VERCEL_GIT_COMMIT_REF=fix/token-refresh
      VERCEL_GIT_COMMIT_SHA=${COMMIT}  VERCEL_GIT_PREVIOUS_SHA=${hex('before', 40)}
      VERCEL_GIT_COMMIT_MESSAGE=Send credentials=same-origin with each request
      VERCEL_GIT_COMMIT_AUTHOR_LOGIN=shop-bot  VERCEL_GIT_COMMIT_AUTHOR_NAME=Shop Bot  VERCEL_GIT_PULL_REQUEST_ID=23`),
    settings:
      parse(`NEXT_PUBLIC_POSTHOG_KEY=${base64('ph')}  STRIPE_PUBLISHABLE_KEY_TEST=${base64('pk')}
      STORAGE_KEY=shop.cart.items  LOCALE_KEY=preferredLocale  AUTH_TOKEN_HEADER=x-access-token
      PASSWORD_RESET_TEMPLATE_ID=d-${hex('mail')}  AUTH_CLIENT_ID=${base64('client')}
      MAPPING_URL=https://maps.test/styles/${uuid('style')}`),
    secrets: parse(`VERCEL_AUTOMATION_BYPASS_SECRET=${base64('q')}  AUTH_SECRET_1=${base64('r')}
      API_KEY_STRIPE=${base64('s')}  KV_REST_API_READ_ONLY_TOKEN=${base64('t', 44)}
      WEBHOOK_SECRET_ORDERS=${hex('u')}  PING_URL=https://hc-ping.test/«${uuid('v')}»
      RPC_URL=https://rpc.test/v2/«${base64('w')}»`),
  },
  Lambda: {
    system:
      parse(`_HANDLER=index.handler  _X_AMZN_TRACE_ID=Root=1-5759e988-${hex('trace', 24)};Sampled=1
      AWS_DEFAULT_REGION=eu-north-1  AWS_REGION=eu-north-1  AWS_EXECUTION_ENV=AWS_Lambda_nodejs22.x
      AWS_LAMBDA_FUNCTION_NAME=OrdersStack-RotateSecret1A2B3C4D-${hex('fn', 12)}
      AWS_LAMBDA_FUNCTION_MEMORY_SIZE=1024  AWS_LAMBDA_FUNCTION_VERSION=$LATEST
      AWS_LAMBDA_INITIALIZATION_TYPE=on-demand  AWS_LAMBDA_LOG_GROUP_NAME=/aws/lambda/orders
      AWS_LAMBDA_LOG_STREAM_NAME=2030/01/31/[$LATEST]${hex('stream')}  AWS_LAMBDA_RUNTIME_API=127.0.0.1:9001
      LAMBDA_TASK_ROOT=/var/task  LAMBDA_RUNTIME_DIR=/var/runtime  LANG=en_US.UTF-8  TZ=:UTC
      AWS_XRAY_CONTEXT_MISSING=LOG_ERROR  AWS_XRAY_DAEMON_ADDRESS=127.0.0.1:2000`),
    settings:
      parse(`KMS_KEY=arn:aws:kms:eu-north-1:123456789012:key/${uuid('kms')}  KMS_KEY_ID=${uuid('id')}
      DB_SECRET=arn:aws:secretsmanager:eu-north-1:123456789012:secret:orders/db-a1B2c3
      QUEUE_URL=https://sqs.test/123456789012/OrdersStack-OrdersQueue4F2A9C1B-x7Kq2LzX0pR7
      DLQ_URL=https://sqs.test/123456789012/orders-prod-DeadLetters-1QZX7K2M9WB4T
      TOKENS_TABLE=OrdersStack-Tokens5D1F2A7C-9XK2M4QZ7WB1  S3_KEY=exports/orders.csv  GSI_KEY=createdAt
      SIGNING_KEY_ALIAS=alias/orders-signing  API_KEY_PARAMETER=/orders/prod/api-key`),
    secrets: parse(`AWS_SECRET_ACCESS_KEY=${base64('x', 40)}  AWS_SESSION_TOKEN=${base64('y', 80)}
      DD_API_KEY=${hex('z')}  PARTNER_TOKEN_EU=${base64('aa', 24)}  CLIENT_SECRET_SANDBOX=${base64('ab')}
      SERVICE_KEY=${base64('ac')}`),
  },
  'a laptop': {
    system:
      parse(`HOME=/Users/dev  PWD=/Users/dev/shop  SSH_AUTH_SOCK=/private/tmp/launchd.${base64('sock', 10)}/Listeners
      TERM_SESSION_ID=w0t0p0:${uuid('term')}  SECURITYSESSIONID=186a4  npm_lifecycle_event=dev
      npm_package_name=token-service  npm_package_dependencies_csrf_token=^1.12.0-beta.3
      npm_package_scripts_seed=node seed.js --password local-admin  npm_package_config_key=feature-flags`),
    settings: parse(`POSTGRES_PASSWORD=postgres  TLS_KEY=certs/server.key  I18N_KEY=messages.en
      FETCH_CREDENTIALS_MODE=same-origin  PASSWORD_MIN_LENGTH=12  TOKEN_EXPIRES_IN=15minutes`),
    secrets: parse(`OPENAI_API_KEY=${base64('ad', 48)}  OPENAI_API_KEY_WORK=${base64('ae', 48)}
      GH_TOKEN_PERSONAL=${base64('af', 36)}  SMTP_PASS=qzkfwmbtrhvxlpdn  MAILGUN_KEY=key-${hex('ag')}
      LICENSE_KEY=QWER-TYUI-ASDF-GHJK  JWT_SECRET=change-me-later  KEY=${hex('ah')}`),
  },
};
