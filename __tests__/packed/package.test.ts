import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { createProject, INSTALL_TIMEOUT, usePacked } from '../support/packed.js';
import { ROOT, run } from '../support/processes.js';

const packed = usePacked();
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
let cwd;

beforeAll(() => {
  cwd = createProject(join(packed.folder, 'project'), packed.tarball);
}, INSTALL_TIMEOUT);

const node = (...args) => run(process.execPath, args, { cwd });

test('require and import both work, and give the same names', () => {
  expect(node('server-smoke.mjs')).toMatch(/^\[.*]\n$/);
  const names = (load) =>
    node(
      '-e',
      `Promise.resolve(${load}('smart-replacer')).then((all) => console.log(Object.keys(all).sort()))`,
    );
  expect(names('require')).toBe(names('import'));
});

test('require does not rely on loading ESM', () => {
  expect(
    node(
      '--no-experimental-require-module',
      '-p',
      "require('smart-replacer/reversible').stringify(require('smart-replacer').restoreJSON())",
    ),
  ).toBe('false\n');
});

test.each(['-r', '--import'])('node %s smart-replacer/register patches JSON', (flag) => {
  expect(node(flag, 'smart-replacer/register', '-p', 'JSON.stringify(new Set([1n]))')).toBe(
    '["1"]\n',
  );
});

test('a default Jest project works', () => {
  const report = JSON.parse(run(tool('jest'), ['--json'], { cwd }));
  expect([report.numPassedTests, report.success]).toEqual([1, true]);
});

test("the patch in Jest's setupFiles reaches the tests", () => {
  writeFileSync(
    join(cwd, 'patched.check.cjs'),
    "test('it', () => expect(JSON.stringify(new Set([1]))).toBe('[1]'));",
  );
  const flags = ['--setupFiles', 'smart-replacer/register', '--testRegex', 'check.cjs$', '--json'];
  expect(JSON.parse(run(tool('jest'), flags, { cwd })).numPassedTests).toBe(1);
});

test(
  "the patch does not reach Jest 29's workers, which report a BigInt with workerThreads or in Jest 30",
  () => {
    const project = createProject(join(packed.folder, 'jest29'), packed.tarball, 'jest@29');
    for (const name of ['a', 'b'])
      writeFileSync(join(project, `${name}.big.cjs`), "test('it', () => expect(1n).toBe(2n));");
    const flags = [
      '--no-cache',
      '-w2',
      '--setupFiles=smart-replacer/register',
      '--testRegex=big.cjs$',
    ];
    const reportOf = (jest, ...more) =>
      spawnSync(jest, [...flags, ...more], { cwd: project, encoding: 'utf8' }).stderr;
    const jest29 = join(project, 'node_modules/.bin/jest');
    expect(reportOf(jest29)).toContain('Do not know how to serialize a BigInt');
    for (const report of [reportOf(jest29, '--workerThreads'), reportOf(tool('jest'))])
      expect(report).toMatch(/Tests: +2 failed/);
  },
  INSTALL_TIMEOUT,
);

test.each([
  ['types.mts', 'nodenext', 'nodenext'],
  ['types.cts', 'node16', 'node16'],
  ['types.mts', 'esnext', 'bundler'],
])('strict TypeScript compiles %s as %s, resolved by %s', (file, module, resolution) => {
  copyFileSync(join(cwd, 'types.mts'), join(cwd, 'types.cts'));
  const flags = [
    '--strict',
    '--exactOptionalPropertyTypes',
    '--noEmit',
    '--target',
    'es2022',
    '--module',
    module,
    '--moduleResolution',
    resolution,
  ];
  expect(run(tool('tsc'), [...flags, file], { cwd })).toBe('');
});

test('the table of values and their types holds for the compiler and at run time', () => {
  run(tool('tsc'), ['--strict', '--target', 'es2022', '--module', 'nodenext', 'jsonified.mts'], {
    cwd,
  });
  expect(Number(node('jsonified.mjs'))).toBeGreaterThan(40);
});

test('the types compile without those of the DOM and of Node', () => {
  writeFileSync(
    join(cwd, 'bare.mts'),
    "export { streamResponse, type Jsonified } from 'smart-replacer';",
  );
  expect(
    run(
      tool('tsc'),
      ['--strict', '--noEmit', '--lib', 'es2022', '--module', 'nodenext', 'bare.mts'],
      { cwd },
    ),
  ).toBe('');
});

test('the tarball has at most 900 files', () =>
  expect(run('tar', ['-tzf', packed.tarball]).trim().split('\n').length).toBeLessThanOrEqual(900));

const STRICT = ['--strict', '--target', 'es2022', '--module', 'nodenext'];

describe('a strict TypeScript program in a heap of 256 MB', () => {
  let project;
  beforeAll(() => {
    const needs = ['express@5', '@types/express@5', '@types/node@20', '@mdn/browser-compat-data@8'];
    project = createProject(join(packed.folder, 'main-job'), packed.tarball, ...needs);
    run(tool('tsc'), [...STRICT, '--types', 'node', 'main-job.mts'], { cwd: project });
  }, INSTALL_TIMEOUT);

  function resultOf(job) {
    const args = ['--max-old-space-size=256', 'main-job.mjs', job];
    const [replaced, patched, result] = run(process.execPath, args, { cwd: project }).split('\n');
    expect(JSON.parse(replaced)).toMatchObject({
      total: '12.50',
      lines: { tea: ['7'] },
      failure: { name: 'TypeError', code: 'ERR_INVALID_URL' },
    });
    expect(patched).toBe(replaced);
    return JSON.parse(result);
  }

  test.each(['wide', 'integers', 'real'])("writes native's bytes under the patch: %s", (job) =>
    expect(resultOf(job)).toBe(true),
  );

  test('streams over 600 MB from Express, which answers other requests meanwhile', () => {
    const { bytes, start, end, answers } = resultOf('stream');
    expect(bytes).toBeGreaterThan(600e6);
    expect(start).toContain(
      '[{"id":"0","stock":{"tea":"1.50"},"failure":{"name":"Error","message":"declined"}',
    );
    expect(end).toBe('x"}]');
    expect(answers).toBeGreaterThan(10);
  });
});

/** For each entry point, values whose inferred types a declaration file has to name. */
const optionsOf = (name, index) => `
  export const options = {} as NonNullable<Parameters<typeof entry.${name}>[${index}]>;
  export const copy = { ...options };`;
const EXPORTED = {
  '': `export const all = [entry.createStringify(), entry.createNormalizer(), entry.createReplacer()] as const;
    export const write = <T,>(value: T) => [entry.createStringify()(value), entry.nextServerSideSerialize(value)];
    export const type = {} as Parameters<typeof entry.replacerFor<Date>>[0];
    export const more = [entry.forLogging(), entry.fillDefaults({}), entry.findUnserializable(1)] as const;
    export const server = entry.forResponses({ replacers: [entry.replacerFor(Date, Number)] });
    export const hidden = entry.replacerFor(Date, () => new (class { private day = 1; month = 1 })());
    export const toJson = entry.createTypedNormalizer(server);
    export const json = toJson({ id: 1n, at: [new Date()], note: '' as string | undefined });
    export const typed = <T,>(value: T) => toJson(value);
    export const streamed = [entry.createAsyncStringify(), entry.streamResponse([])] as const;
    ${optionsOf('forLogging', 0)}`,
  '/pino': optionsOf('wrapPino', 1),
  '/winston': `export const format = entry.winstonFormat(); ${optionsOf('winstonFormat', 0)}`,
  '/console': optionsOf('wrapConsole', 0),
  '/reversible': `export const json = entry.encode(1); ${optionsOf('encode', 1)}`,
};

test.each(Object.entries(EXPORTED))(
  'declarations can name every type of smart-replacer%s',
  (path, source) => {
    const files = ['exported.mts', 'exported.cts'];
    for (const file of files)
      writeFileSync(join(cwd, file), `import * as entry from 'smart-replacer${path}';\n${source}`);
    const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', 'built'];
    expect(run(tool('tsc'), [...STRICT, ...flags, ...files], { cwd })).toBe('');
  },
);

test.each([
  ['require', "require('smart-replacer')"],
  ['import', "await import('smart-replacer')"],
  ["a bundler's files", "await import('./node_modules/smart-replacer/dist/esm/index.js')"],
])('a stack trace shows the TypeScript source, for %s', (_name, load) => {
  const program = `(async () => (${load}).createStringify({ safe: 1 }))().catch((error) => console.log(error.stack))`;
  const [, file, line] = /at .*\((?:file:\/\/)?(.*lib.values.failures\.ts):(\d+)/.exec(
    node('--enable-source-maps', '-e', program),
  );
  expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain('throw new Type');
});

test('Node imports a few chunks, and the changelog is in the package', () => {
  const installed = join(cwd, 'node_modules/smart-replacer');
  expect(
    node('--input-type=module', '-e', "console.log(import.meta.resolve('smart-replacer'))"),
  ).toContain('/dist/node/');
  expect(
    readdirSync(join(installed, 'dist/node/shared')).filter((file) => file.endsWith('.js')).length,
  ).toBeLessThan(12);
  expect(readdirSync(installed)).toContain('CHANGELOG.md');
});

test('publint and arethetypeswrong find nothing', () => {
  expect(run(tool('publint'), ['run', packed.tarball, '--strict', '--level', 'warning'])).toContain(
    'All good',
  );
  expect(run(tool('attw'), [packed.tarball])).toContain('No problems found');
});

test('the CJS entries share one engine, which carries the licence of serialize-error', () => {
  const read = (path) => readFileSync(join(cwd, 'node_modules', path), 'utf8');
  const files = readdirSync(join(cwd, 'node_modules/smart-replacer/dist/cjs'), { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .map((file) => read(`smart-replacer/dist/cjs/${file}`));
  const having = (text) => files.filter((code) => code.includes(text));
  expect(having('function applyCoreReplacers(')).toHaveLength(1);
  expect(having('function serializeError(')).toEqual([
    expect.stringContaining(read('serialize-error/license')),
  ]);
});

test('the console entry exports one function, and its two copies wrap once', () => {
  const program = `const required = require('smart-replacer/console');
    import('smart-replacer/console').then((imported) => {
      required.wrapConsole({ redact: ['a'] });
      const restore = imported.wrapConsole({ redact: ['b'] });
      console.log({ a: 1, b: 2 });
      restore();
      console.log(Object.keys(required).join(), Object.keys(imported).join());
    });`;
  expect(node('-e', program)).toMatch(
    /"message":"","a":1,"b":"\[Redacted]"}\nwrapConsole wrapConsole\n$/,
  );
});

describe('from a git URL', () => {
  const repository = join(packed.folder, 'repository');
  const url = pathToFileURL(repository);
  const expectWorking = (project) =>
    expect(run(process.execPath, ['server-smoke.mjs'], { cwd: project })).toMatch(/^\[.*]\n$/);

  beforeAll(() => {
    mkdirSync(repository);
    for (const file of run('git', ['ls-files']).trim().split('\n'))
      cpSync(join(ROOT, file), join(repository, file));
    const git = (...args) =>
      run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], {
        cwd: repository,
      });
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '-m', 'Snapshot');
  });

  test.each(['npm', 'pnpm'])(
    "the README's commands install it with %s, and nothing warns of a script",
    (manager) => {
      const tools = createProject(join(packed.folder, manager), 'pnpm@10');
      const env = {
        ...process.env,
        PATH: `${join(tools, 'node_modules/.bin')}${delimiter}${process.env.PATH}`,
      };
      const project = createProject(join(tools, 'app'));
      const [, commands] = /```sh\n(git clone.*?)\n```/s.exec(
        readFileSync(join(ROOT, 'README.md'), 'utf8'),
      );
      const lines = commands.replace('<repository URL>', url).split('\n');
      const [withNpm, withPnpm] = lines.pop().split('# or: ');
      const shell = (script) => run('sh', ['-ec', script], { cwd: project, env });
      shell(lines.join('\n'));
      expect(shell(`exec 2>&1; ${manager === 'npm' ? withNpm : withPnpm}`)).not.toMatch(/script/i);
      expectWorking(project);
    },
    INSTALL_TIMEOUT,
  );

  test(
    'npm installs it directly, where it allows git',
    () =>
      expectWorking(
        createProject(join(packed.folder, 'from-git'), '--allow-git=all', `git+${url}`),
      ),
    INSTALL_TIMEOUT,
  );
});

test('nothing but package.json, its lock file and the changelog names the version', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const files = run('git', ['grep', '-lwF', version]).trim().split('\n');
  expect(files.filter((file) => !file.endsWith('package-lock.json'))).toEqual([
    'CHANGELOG.md',
    'package.json',
  ]);
});

test.each(['pino', 'winston'])('smart-replacer/%s loads both ways without its logger', (name) => {
  const names = (load) =>
    node(
      '-e',
      `Promise.resolve(${load}('smart-replacer/${name}')).then((all) => console.log(Object.keys(all).join()))`,
    );
  expect([names('require'), names('import')]).toEqual(
    Array(2).fill(name === 'pino' ? 'wrapPino\n' : 'winstonFormat\n'),
  );
});

describe('a bundle', () => {
  function bundle(contents, options?) {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
      ...options,
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
    return {
      code: outputFiles[0].text,
      files: inputs.filter(([, input]) => input.bytesInOutput > 0).map(([file]) => file),
    };
  }

  test('of createReplacerFunction alone is under 18,500 bytes, and holds none of the extras', () => {
    const { code, files } = bundle("export { createReplacerFunction } from 'smart-replacer'");
    expect(gzipSync(code).length).toBeLessThan(18_500);
    expect(files).toContainEqual(expect.stringContaining('replacers/map.js'));
    expect(files.join('\n')).not.toMatch(/\/(logging|plain-data|reversible|responses|async)\//);
  });

  test("for Node can drop what is unused, also without the condition 'module'", () => {
    const options = { platform: 'node', conditions: ['production'] };
    const { code, files } = bundle(
      "export { createReplacerFunction } from 'smart-replacer'",
      options,
    );
    expect(files.join()).toContain('dist/node/');
    expect(code.length).toBeLessThan(55_000);
  });

  test('keeps the register entries, and drops an unused import', () => {
    expect(
      node(
        '-p',
        `${bundle("import 'smart-replacer/register'").code}; JSON.stringify(new Set([1]))`,
      ),
    ).toBe('[1]\n');
    expect(
      node('-e', `${bundle("import 'smart-replacer/console/register'").code}; console.log(1)`),
    ).toContain('"message":"1"');
    expect(bundle("export * from 'smart-replacer'").files.join()).not.toContain('/console/');
    expect(bundle("import { forLogging } from 'smart-replacer'").code).toBe('');
  });
});
