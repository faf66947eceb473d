import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

/** Runs a command, and returns its output. Throws, with that output, if it fails. */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 1e8,
    ...options,
  });
  if (result.status !== 0) {
    const reason = result.error ?? result.signal ?? `exit code ${result.status}`;
    throw new Error(`${command} failed: ${reason}\n${result.stdout}${result.stderr}`);
  }
  return result.stdout;
}

/** Runs a module, which can import the built package by name, in a process of its own. */
export const runModule = (source, ...flags) =>
  run(process.execPath, [...flags, '--input-type=module'], { input: source });

/** The same, but it is killed after this time. Jest's own timeout cannot interrupt `spawnSync`. */
export const runModuleWithin = (timeout, source) =>
  run(process.execPath, ['--input-type=module'], { input: source, timeout, killSignal: 'SIGKILL' });
