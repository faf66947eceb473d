// Real consumers of the types, under each compiler and with each meaning of an optional field.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { CLIENTS } from './support/processes.js';

// In this folder, the name of the package leads to the one that is installed.
const folder = mkdtempSync(join(CLIENTS, 'scratch-'));
after(() => rmSync(folder, { recursive: true }));
const files = [
  'support/typed-client.mts',
  '../packed/consumers/jsonified.mts',
  '../packed/consumers/types.mts',
].map((file, index) => {
  copyFileSync(join(CLIENTS, file), join(folder, `${index}.mts`));
  return `${index}.mts`;
});

const COMPILERS = {
  'TypeScript 5.9': [join(CLIENTS, 'node_modules/typescript59/bin/tsc')],
  "the project's TypeScript": [
    join(CLIENTS, '../../node_modules/typescript/bin/tsc'),
    '--ignoreConfig',
  ],
};
const FLAGS =
  '--strict --noEmit --skipLibCheck --target es2022 --module nodenext --types node'.split(' ');

for (const [name, compiler] of Object.entries(COMPILERS))
  for (const more of [[], ['--exactOptionalPropertyTypes']])
    test(`${name} ${more}`, () => {
      const { status, stdout } = spawnSync(
        process.execPath,
        [...compiler, ...FLAGS, ...more, ...files],
        { cwd: folder, encoding: 'utf8' },
      );
      assert.deepEqual([stdout, status], ['', 0]);
    });
