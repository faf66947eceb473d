// The wrapped console in the places where people deploy it. The recipes come from docs/console.md.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { createStringify, forLogging } from 'smart-replacer';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { recipesIn } from '../support/examples.js';
import { assertClean, assertHas, R, S } from '../support/log-lines.js';
import { CLIENTS, createFolder, parseLines, runNode } from './support/processes.js';
import { closedPort, HOST } from './support/servers.js';

const [LAMBDA_TEXT, LAMBDA_JSON, NEXT] = recipesIn(join(CLIENTS, '../..'), 'docs/console.md');
const REGISTER = 'smart-replacer/console/register';

/** What Lambda's runtime interface client does: it replaces the methods, and never calls the old ones. */
const lambdaRuntime = (logFormat) => `import { format } from 'node:util';
  for (const name of ['trace', 'debug', 'info', 'warn', 'error', 'fatal']) {
    console[name] = (...input) => {
      const head = { timestamp: 'now', requestId: 'r1', level: name.toUpperCase() };
      const line = '${logFormat}' === 'json'
        ? JSON.stringify({ ...head, message: input.length === 1 ? input[0] : format(...input) })
        : [...Object.values(head), format(...input)].join('\\t');
      process.stdout.write(line + '\\n');
    };
  }
  console.log = console.info;
  (await import('./handler.mjs')).handler();`;
const HANDLER = `export function handler() {
  console.log('paid', { id: 7, token: '${S}' });
  console.fatal('lost', { id: 7, token: '${S}' });
  console.count();
}`;

for (const flags of [[], ['--import', REGISTER]]) {
  const invoke = (context, logFormat, recipe) => {
    const files = { 'runtime.mjs': lambdaRuntime(logFormat), 'handler.mjs': recipe + HANDLER };
    return runNode([...flags, 'runtime.mjs'], { cwd: createFolder(context, files) }).stdout;
  };
  const LINES = [
    { level: 'info', message: 'paid', id: 7, token: R },
    { level: 'error', message: 'lost', id: 7, token: R },
    { message: 'default: 1' },
  ];

  test(`Lambda's text format, with the flags [${flags}]`, (context) => {
    const output = invoke(context, 'text', LAMBDA_TEXT);
    assert.deepEqual(
      output.match(/^now\tr1\t\w+/gm).map((head) => head.slice(7)),
      ['INFO', 'FATAL', 'INFO'],
    );
    assertHas(parseLines(output.replace(/^.*\t/gm, '')), LINES);
  });

  test(`Lambda's JSON format, with the flags [${flags}]`, (context) => {
    const lines = parseLines(invoke(context, 'json', LAMBDA_JSON));
    assert.equal(lines.length, 3);
    assertHas(
      lines,
      LINES.map((message) => ({ requestId: 'r1', message })),
    );
  });
}

test('Sentry records the original arguments if it is set up last, unless the console is wrapped again', () => {
  const breadcrumbAfter = (step) =>
    runNode(['-r', REGISTER], {
      input: `const Sentry = require('@sentry/node');
        Sentry.init({
          dsn: 'http://madeup@${HOST}:9/1',
          defaultIntegrations: [Sentry.consoleIntegration()],
          transport: () => ({ send: async (all) => (process.stderr.write(JSON.stringify(all)), {}), flush: async () => true }),
        });
        ${step};
        console.log('paying', { orderId: 7, token: '${S}' });
        Sentry.captureMessage('declined');`,
    });
  assert.ok(breadcrumbAfter('').stderr.includes(S));
  const { stdout, stderr } = breadcrumbAfter("require('smart-replacer/console').wrapConsole()");
  assertClean(stdout + stderr);
  assert.match(stderr, /breadcrumbs.*orderId/);
  assertHas(JSON.parse(stdout), { message: 'paying', orderId: 7, token: R });
});

const ALWAYS = ['warning'];
const INHERITED = [...ALWAYS, 'file worker', 'fork'];
for (const [how, [flags, env, wrapped]] of Object.entries({
  '--import': [['--import', REGISTER], {}, INHERITED],
  '--require': [['--require', REGISTER], {}, [...INHERITED, 'preload', 'eval worker']],
  'a call': [[], { WRAP: '1' }, ALWAYS],
  NODE_OPTIONS: [
    [],
    { NODE_OPTIONS: `--require ${REGISTER}` },
    [...INHERITED, 'preload', 'eval worker', 'own execArgv', 'spawn'],
  ],
})) {
  test(`what is wrapped with ${how}`, (context) => {
    const cwd = createFolder(context, {
      'preload.cjs':
        "if (require('node:worker_threads').isMainThread && !process.argv[2]) console.log('<preload>');",
      'child.cjs': 'console.log(`<${process.argv[2]}>`);',
      'main.cjs': `if (process.env.WRAP) require('smart-replacer/console').wrapConsole();
        const { Worker } = require('node:worker_threads');
        const { fork, spawn } = require('node:child_process');
        process.emitWarning('<warning>');
        new Worker('./child.cjs', { argv: ['file worker'] });
        new Worker('./child.cjs', { argv: ['own execArgv'], execArgv: [] });
        new Worker('console.log("<eval worker>")', { eval: true });
        fork('./child.cjs', ['fork']);
        spawn(process.execPath, ['./child.cjs', 'spawn'], { stdio: 'inherit' });`,
    });
    const options = { cwd, env: { ...process.env, ...env } };
    const { stdout, stderr } = runNode([...flags, '-r', './preload.cjs', 'main.cjs'], options);
    const namesIn = (pattern) => [...(stdout + stderr).matchAll(pattern)].map(([, name]) => name);
    assert.equal(namesIn(/<(.*)>/g).length, 7);
    assert.deepEqual(namesIn(/^\{.*<(.*)>/gm).sort(), wrapped.toSorted());
  });
}

test("a socket of socket.io is written without the server and other users' handshakes", async (context) => {
  const http = createServer();
  const server = new Server(http);
  await once(http.listen(0, HOST), 'listening');
  const clients = Array.from({ length: 12 }, (_, index) =>
    io(`http://${HOST}:${http.address().port}`, {
      forceNew: true,
      query: { user: `user-${index}-name` },
      auth: { token: S },
    }),
  );
  context.after(() => (clients.forEach((client) => client.close()), server.close()));
  await Promise.all(clients.map((client) => once(client, 'connect')));

  const line = createStringify(forLogging())({ socket: server.sockets.sockets.get(clients[3].id) });
  assertClean(line);
  assert.deepEqual([...new Set(line.match(/user-\d+-name/g))], ['user-3-name']);
  assert.ok(line.length < 2000, line);
});

const page = (before, element = '<Order params={params} />') => `import { Suspense } from 'react';
  import { connection } from 'next/server';
  async function Order({ params }) {
    ${before};
    console.log('rendering', { orderId: 7, token: '${S}' });
    console.log('{"id":12345678901234567890}');
    return <p>order seven</p>;
  }
  export default ({ params }) => ${element};`;
const LAYOUT = 'export default ({ children }) => <html><body>{children}</body></html>;';

for (const [where, files] of Object.entries({
  'instrumentation.js': { 'instrumentation.js': NEXT, 'app/layout.js': LAYOUT },
  'a layout': { 'app/layout.js': `import '${REGISTER}';\n${LAYOUT}` },
})) {
  test(`Next.js builds and renders with cacheComponents, and the console wrapped in ${where}`, async (context) => {
    const config = { cacheComponents: true, turbopack: { root: CLIENTS } };
    const cwd = createFolder(context, {
      ...files,
      'next.config.mjs': `export default ${JSON.stringify(config)};`,
      'app/page.js': page(''),
      'app/request/page.js': page('await connection()', '<Suspense><Order /></Suspense>'),
      'app/orders/[id]/page.js': `${page('await params')}\nexport const generateStaticParams = () => [{ id: 'built' }];`,
    });
    const next = join(CLIENTS, 'node_modules/next/dist/bin/next');
    const options = {
      cwd,
      env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' },
    };
    const built = runNode([next, 'build'], options).stdout;
    // Next.js does not run instrumentation.js while it builds.
    assert.equal(built.includes(S), where === 'instrumentation.js');

    const port = await closedPort();
    const server = spawn(
      process.execPath,
      [next, 'start', '--hostname', HOST, '--port', String(port)],
      options,
    );
    const closed = once(server, 'close');
    let output = '';
    try {
      await new Promise((resolve, reject) => {
        for (const stream of [server.stdout, server.stderr])
          stream.on('data', (chunk) => (output += chunk).includes('Ready') && resolve());
        closed.then(() => reject(new Error(output)));
      });
      for (const path of ['/', '/request', '/orders/on-demand']) {
        const response = await fetch(`http://${HOST}:${port}${path}`);
        assert.equal(response.status, 200, output);
        assert.match(await response.text(), /order seven/);
      }
    } finally {
      server.kill();
      await closed;
    }
    assertClean(output);
    const lines = parseLines(output.match(/^\{.*"rendering".*/gm).join('\n'));
    assert.ok(lines.length >= 2, output);
    for (const line of lines) {
      assertHas(line, { orderId: 7, token: R });
      assert.ok(Math.abs(Date.parse(line.timestamp) - Date.now()) < 600_000);
    }
  });
}
