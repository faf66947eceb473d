// Packs the library, and loads its entry points from the tarball as a user's program would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const ROOT = join(import.meta.dirname, '../..');

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'pipe' });

const ENTRY = `
import { createRequire } from 'node:module';
const load = (name) => import('smart-replacer' + name).catch(() => ({}));
export default {
  ...(await import('smart-replacer')),
  ...(await load('/pino')),
  ...(await load('/winston')),
  ...(await load('/console')),
  reversible: await load('/reversible'),
  required: createRequire(import.meta.url)('smart-replacer'),
};`;

async function load(source, project) {
  const installed = join(project, 'node_modules/smart-replacer');
  mkdirSync(installed, { recursive: true });
  run(source, 'npm', 'pack', '--pack-destination', project);
  const tarball = readdirSync(project).find((file) => file.endsWith('.tgz'));
  run(project, 'tar', '-xzf', tarball, '--strip-components=1', '-C', installed);
  symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'));
  writeFileSync(join(project, 'entry.mjs'), ENTRY);
  return (await import(pathToFileURL(join(project, 'entry.mjs')))).default;
}

export const loadWorkingTree = (project) => load(ROOT, project);

/** The commit is built with the tools that are installed now. */
export function loadCommit(commit, project) {
  const source = `${project}-source`;
  mkdirSync(source);
  run(ROOT, 'git', 'archive', '--output', `${source}.tar`, commit);
  run(source, 'tar', '-xf', `${source}.tar`);
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  return load(source, project);
}
