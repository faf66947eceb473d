// A PostgreSQL server of the tests' own, from the installation that `pg_config` names.
import { execFileSync } from 'node:child_process';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { S } from '../../support/log-lines.js';
import { closedPort, HOST } from './servers.js';

const outputOf = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const idOfNobody = (flag) => Number(outputOf('id', flag, 'nobody'));

export const login = (port) => ({
  host: HOST,
  port,
  user: 'postgres',
  password: S,
  database: 'postgres',
});

/** Starts a server on loopback that lets anyone in. `stop` also removes its data. */
export async function startPostgres() {
  const programs = outputOf('pg_config', '--bindir');
  const folder = mkdtempSync(join(tmpdir(), 'smart-replacer-postgres-'));
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 && { uid: idOfNobody('-u'), gid: idOfNobody('-g') };
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const port = await closedPort();
  const env = { PATH: process.env.PATH, LC_ALL: 'C', PGDATA: join(folder, 'data') };
  const run = (program, ...args) =>
    execFileSync(join(programs, program), args, { cwd: folder, env, ...owner });

  run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync');
  run('pg_ctl', 'start', '--log=server.log', `--options=-h ${HOST} -p ${port} -k ''`);
  return {
    port,
    async query(text, values) {
      const client = new pg.Client(login(port));
      await client.connect();
      return client.query(text, values).finally(() => client.end());
    },
    stop() {
      run('pg_ctl', 'stop', '--mode=immediate');
      rmSync(folder, { recursive: true });
    },
  };
}
