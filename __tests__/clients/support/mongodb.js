// A MongoDB server of the tests' own. It is the one that `MONGOD` names, or else conda-forge's.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { closedPort, HOST } from './servers.js';

function findMongod() {
  if (process.env.MONGOD) return process.env.MONGOD;
  const prefix = join(tmpdir(), 'smart-replacer-mongodb');
  const program = join(prefix, 'bin/mongod');
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  if (!existsSync(program))
    execFileSync('micromamba', ['create', '--yes', '--prefix', prefix, ...channel, 'mongodb']);
  return program;
}

/** Runs `use` with the URL of a new server on loopback. The driver waits until that is up. */
export async function withMongodb(use) {
  const folder = mkdtempSync(join(tmpdir(), 'smart-replacer-mongodb-data-'));
  const port = await closedPort();
  const flags = ['--dbpath', folder, '--bind_ip', HOST, '--port', port, '--nounixsocket'];
  const server = spawn(findMongod(), flags, { stdio: 'ignore' });
  const exit = once(server, 'exit');
  try {
    return await use(`mongodb://${HOST}:${port}/shop`);
  } finally {
    server.kill('SIGKILL');
    await exit;
    rmSync(folder, { recursive: true });
  }
}
