import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from './processes.js';

export const INSTALL_TIMEOUT = 900_000;

/** Packs the package into a scratch folder outside the repository, for the tests of one file. */
export function usePacked() {
  const folder = mkdtempSync(join(tmpdir(), 'smart-replacer-'));
  const packed = { folder, tarball: '' };
  beforeAll(() => {
    run('npm', ['pack', '--pack-destination', folder]);
    packed.tarball = join(folder, readdirSync(folder)[0]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return packed;
}

export const npmInstall = (cwd, ...specs) =>
  run('npm', ['install', '--no-audit', '--no-fund', ...specs], { cwd });

/** Makes a new user's project that holds the files in `consumers/`, and installs `specs` there. */
export function createProject(folder, ...specs) {
  mkdirSync(folder);
  cpSync(join(ROOT, '__tests__/packed/consumers'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npmInstall(folder, ...specs);
  return folder;
}
