// winstonFormat with other packages' formats, real transports, and a process that fails.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { ecsFields } from '@elastic/ecs-winston-format';
import { WinstonLogger } from 'nest-winston';
import { winstonFormat } from 'smart-replacer/winston';
import winston from 'winston';
import {
  assertClean,
  assertHas,
  AXIOS_SUMMARY,
  axiosFailure,
  quoting,
  R,
  S,
} from '../support/log-lines.js';
import { create } from '../support/winston.js';
import { HOST, withHttp } from './support/servers.js';

const { transports } = winston;

test("a client's error that ecsFields has flattened loses its request body", async () => {
  const { sink, log } = create([ecsFields(), winstonFormat()]);
  log.error('failed', await axiosFailure());
  log.error('failed', { err: await axiosFailure() });
  assertHas(sink.lines, Array(2).fill({ error: { ...AXIOS_SUMMARY, stack_trace: /\n {4}at / } }));
});

const wrapped = () => new Error('outer', { cause: quoting() });
for (const [name, [formats, use]] of Object.entries({
  'ecsFields()': [[ecsFields()], (log) => log.error('failed', wrapped())],
  'ecsFields(), from a field': [[ecsFields()], (log) => log.error('failed', { err: wrapped() })],
  'nest-winston': [[], (log) => new WinstonLogger(log).error(quoting())],
})) {
  test(`a message that quotes a secret is redacted where ${name} has copied it`, () => {
    const { sink, log } = create([...formats, winstonFormat()]);
    use(log);
    assertClean(sink.written[0]);
    assert.ok(sink.written[0].includes(`rejected ${R}`));
  });
}

test('the File and Http transports', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'winston-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const filename = join(folder, 'log');
  const error = await axiosFailure();
  let posted;
  const receive = async (request, response) => response.end(void (posted = await text(request)));
  await withHttp(receive, async (_url, port) => {
    const file = new transports.File({ filename });
    const http = new transports.Http({ host: HOST, port });
    const log = winston.createLogger({ format: winstonFormat(), transports: [file, http] });
    log.error('failed', error);
    await once(http, 'logged');
    await Promise.all([once(file, 'finish'), log.end()]);
  });
  for (const line of [posted, readFileSync(filename, 'utf8')]) {
    assertClean(line);
    assertHas(JSON.parse(line), { level: 'error', ...AXIOS_SUMMARY });
  }
});

for (const [option, fail] of [
  ['exceptionHandlers', 'throw error'],
  ['rejectionHandlers', 'Promise.reject(error)'],
]) {
  test(`${option} on the Console, by require`, () => {
    const program = `const winston = require('winston');
      const { winstonFormat } = require('smart-replacer/winston');
      const format = winstonFormat({ maxItems: 3 });
      winston.createLogger({ format, exitOnError: false, ${option}: [new winston.transports.Console()] });
      const error = Object.assign(new Error('rejected ${S}'), { token: '${S}' });
      setImmediate(() => { ${fail}; });`;
    const { stdout } = spawnSync(process.execPath, ['-', '--password', S], {
      input: program,
      encoding: 'utf8',
      cwd: import.meta.dirname,
    });
    assertClean(stdout);
    assertHas(JSON.parse(stdout), {
      level: 'error',
      message: /rejected \[Redacted]/,
      error: { name: 'Error' },
    });
  });
}
