import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { examplesIn, patternFor, recipesIn } from '../support/examples.js';
import { createFolder } from './support/processes.js';

const HERE = import.meta.dirname;
const ROOT = join(HERE, '../..');
const examples = examplesIn(ROOT);

function node(args, input, expectedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: HERE,
    encoding: 'utf8',
    input,
  });
  assert.equal(status, expectedStatus, stdout + stderr);
  return stdout + stderr;
}

for (const { title, program, lines, status } of examples) {
  test(`${title} prints what it says`, () => {
    const printed = node(['--no-warnings', '--input-type=module'], program, status)
      .trimEnd()
      .split('\n');
    // `…` must not stand for the planted secret.
    assert.equal(
      printed.join().includes('hunter2'),
      lines.join().includes('hunter2'),
      printed.join('\n'),
    );
    assert.equal(printed.length, lines.length, printed.join('\n'));
    lines.forEach((line, index) => assert.match(printed[index], patternFor(line)));
  });
}

test('the demo runs on the installed package', (context) => {
  const folder = createFolder(context, { 'demo.js': readFileSync(join(ROOT, 'examples/demo.js')) });
  assert.match(
    node([join(folder, 'demo.js')]),
    /"total":"12.50".*api_key=\[Redacted].*"declined"/s,
  );
});

test("the recipe for pino's browser build", () => {
  const [contents] = recipesIn(ROOT, 'docs/running-service.md');
  const stdin = { contents, resolveDir: HERE };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    platform: 'browser',
    write: false,
  }).outputFiles;
  const printed = node([], text).trimEnd();
  assert.match(printed, patternFor(/\/\/ => (.*)/.exec(contents)[1]));
  assert.doesNotMatch(printed, /hunter2/);
});

test("every example, and the loggers' own types, compile under --strict", (context) => {
  const folder = mkdtempSync(join(HERE, 'node_modules/.examples-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const types = readFileSync(join(HERE, 'support/types.mts'), 'utf8');
  const files = [
    ...examples.map(({ title, source }) => [`${title.replace(/\W+/g, '-')}.mts`, source]),
    ['types.mts', types],
    ['types.cts', types],
  ].map(([name, source]) => (writeFileSync(join(folder, name), source), join(folder, name)));
  const flags =
    '--ignoreConfig --strict --noEmit --skipLibCheck --target es2022 --module nodenext --types node';
  assert.equal(
    node([join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), ...files]),
    '',
  );
});
