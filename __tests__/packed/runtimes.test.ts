import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { textInBrowser } from '../support/browser.js';
import { createProject, INSTALL_TIMEOUT, npmInstall, usePacked } from '../support/packed.js';
import { ROOT, run } from '../support/processes.js';
import { withServer } from '../support/server.js';

const packed = usePacked();
const NEWER_FEATURES = ['rawJSON', 'SuppressedError'];

/** What `console-script.mjs` writes to each stream. */
const CONSOLE_LINES = {
  out: [
    { level: 'info', message: 'sync db at 100%', apiKey: '[Redacted]', tags: ['7'] },
    { message: '100%% %s' },
    { id: 12345678901234567000, token: '[Redacted]' },
    { message: 'jobs' },
    { message: 'default: 1' },
    { args: [[{ a: 1 }]] },
  ],
  err: [
    {
      level: 'error',
      message: 'failed',
      err: { message: 'amqp://app:[Redacted]@mq.test', cause: 7 },
    },
    { level: 'debug', message: 'here', stack: expect.stringContaining('console-script') },
  ],
};
const linesOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => (line.startsWith('{') ? JSON.parse(line) : line));

/** Returns the program's path. Bun and Deno publish to npm themselves, and Node does not. */
function installRuntime(cwd, name, major) {
  if (name !== 'node') {
    npmInstall(cwd, `${name}@${major}`);
    return join(cwd, 'node_modules/.bin', name);
  }
  const prefix = join(cwd, 'runtime');
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', ['create', '--yes', '--prefix', prefix, ...channel, `nodejs=${major}`]);
  return join(prefix, 'bin/node');
}

test.each([
  ['node', 20, [], []],
  ['node', 22, ['rawJSON'], []],
  ['node', 24, NEWER_FEATURES, []],
  ['node', 26, NEWER_FEATURES, []],
  ['bun', 1, NEWER_FEATURES, []],
  ['deno', 2, NEWER_FEATURES, ['run', '--allow-read']],
])(
  '%s %i',
  (name, major, features, args) => {
    const cwd = createProject(join(packed.folder, name + major), packed.tarball);
    const runtime = installRuntime(cwd, name, major);
    const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
    expect(run(runtime, ['--version'], { env }).match(/\d+/)[0]).toBe(String(major));
    expect(JSON.parse(run(runtime, [...args, 'server-smoke.mjs'], { cwd, env }))).toEqual(features);
    for (const flag of name === 'deno' ? ['--import', '--require'] : ['--import', '-r']) {
      // Deno takes a path there, and no name of a package.
      const entry =
        name === 'deno'
          ? `./node_modules/smart-replacer/dist/${flag === '--import' ? 'node' : 'cjs'}/logging/console/register.js`
          : 'smart-replacer/console/register';
      const { stdout, stderr } = spawnSync(runtime, [...args, flag, entry, 'console-script.mjs'], {
        cwd,
        env,
        encoding: 'utf8',
      });
      expect([flag, linesOf(stdout), linesOf(stderr)]).toMatchObject([
        flag,
        CONSOLE_LINES.out,
        CONSOLE_LINES.err,
      ]);
    }
    // conda-forge builds Node without Temporal.
    if (name !== 'node') {
      const golden = join(ROOT, '__tests__/reversible/golden/v2/temporal.json');
      expect(run(runtime, [...args, 'temporal.mjs', golden], { cwd, env })).toBe(
        'TypeError,value\n',
      );
    }
  },
  INSTALL_TIMEOUT,
);

test(
  'Chromium, under a policy that forbids eval',
  async () => {
    const project = createProject(join(packed.folder, 'browser'), packed.tarball);
    const [script] = buildSync({
      entryPoints: [join(project, 'browser-smoke.mjs')],
      bundle: true,
      write: false,
    }).outputFiles;
    const serve = (req, res) => {
      const [type, body] =
        req.url === '/smoke.js'
          ? ['javascript', script.text]
          : ['html', '<body><script src="/smoke.js"></script>'];
      res
        .writeHead(200, {
          'content-type': `text/${type}; charset=utf-8`,
          'content-security-policy': "default-src 'self'",
        })
        .end(body);
    };
    expect(JSON.parse(await withServer(serve, (url) => textInBrowser(url, 'output')))).toEqual(
      NEWER_FEATURES,
    );
  },
  INSTALL_TIMEOUT,
);

test(
  'workerd',
  () => {
    const cwd = createProject(join(packed.folder, 'workerd'), packed.tarball, 'workerd@1');
    buildSync({
      entryPoints: [join(cwd, 'worker.mjs')],
      outfile: join(cwd, 'bundle.js'),
      bundle: true,
      format: 'esm',
      conditions: ['workerd', 'worker', 'browser'],
    });
    const output = run(join(cwd, 'node_modules/.bin/workerd'), ['test', 'workerd.capnp'], { cwd });
    expect(JSON.parse(output)).toMatchObject({
      level: 'info',
      message: 'done',
      replaced: '{"tags":["gift"],"id":"7"}',
      patched: '{"tags":["gift"]}',
      unreached: '{"tags":{}}',
      normalized: '{"tags":["gift"]}',
      apiKey: '[Redacted]',
    });
  },
  INSTALL_TIMEOUT,
);
