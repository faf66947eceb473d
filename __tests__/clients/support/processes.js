import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const CLIENTS = join(import.meta.dirname, '..');

/** Runs Node where it can import the installed packages, and returns what it wrote. */
export function runNode(args, options) {
  const result = spawnSync(process.execPath, args, { encoding: 'utf8', cwd: CLIENTS, ...options });
  assert.equal(result.status, 0, result.stdout + result.stderr);
  return result;
}

export const parseLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Writes files into a folder that can import the installed packages, and that ends with the test. */
export function createFolder(context, files) {
  const folder = mkdtempSync(join(CLIENTS, 'scratch-'));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, source] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), source);
  }
  return folder;
}
