import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createStringify, forLogging, nextServerSideSerialize } from 'smart-replacer';
import { FAILURES, SCHEMA } from './support/failures.js';
import {
  asRedactPath,
  assertStaysHidden,
  assertStaysWritten,
  leavesOf,
  pinoLine,
  winstonLine,
} from '../support/logger-laws.js';
import { BODY, S } from '../support/log-lines.js';
import { startPostgres } from './support/postgres.js';

const postgres = await startPostgres();
after(postgres.stop);
await postgres.query(SCHEMA);

const toLine = createStringify(forLogging());
const withoutStacks = createStringify(forLogging({ errorStack: false }));
const framesOf = (stack) => stack.match(/^ {4}at .*/gm);

/** What a real value has that an exception to the laws is about. */
function traitsOf(value) {
  const { request, response } = JSON.parse(toLine(value));
  const live = value.response && Object.getPrototypeOf(value.response) !== Object.prototype;
  return [
    (request?.url || response?.request?.url) && 'client',
    live && 'live response',
    typeof value.toJSON === 'function' && !value.isAxiosError && 'toJSON',
  ];
}

async function assertLaws(value) {
  const traits = traitsOf(value);
  const viaPino = (log) => log.error({ err: value }, 'failed');
  const open = pinoLine(viaPino);
  assertStaysWritten(open, pinoLine(viaPino, {}, {}), traits);
  const paths = leavesOf(open).flatMap(([path]) =>
    [2, 3, 4].map((length) => asRedactPath(path.slice(0, length))),
  );
  for (const path of [...new Set(paths)]
    .filter((each) => each.split(/[.[]/).length < 4 || /\.(?:data|body|params)\./.test(each))
    .slice(0, 150)) {
    let plain;
    try {
      plain = pinoLine(viaPino, { redact: [path] });
    } catch {
      // pino itself cannot copy every object that a path leads through.
      continue;
    }
    assertStaysHidden(open, plain, pinoLine(viaPino, { redact: [path] }, {}));
  }
  const viaWinston = (log) => log.error('failed', value);
  assertStaysWritten(
    await winstonLine(viaWinston, []),
    await winstonLine(viaWinston, [], {}),
    traits,
  );
}

for (const { name, make, shows, showsAsCause = shows } of FAILURES) {
  test(name, async () => {
    const value = await make(postgres.port);
    for (const [line, expected] of [
      [toLine(value), shows],
      [toLine({ err: new Error('wrapped', { cause: value }) }), showsAsCause],
    ]) {
      for (const hidden of [S, BODY, '[Unreadable']) assert.ok(!line.includes(hidden), line);
      for (const shown of expected) assert.ok(line.includes(shown), `${shown} is not in ${line}`);
    }
    if (value instanceof Error) {
      assert.deepEqual(framesOf(JSON.parse(toLine(value)).stack), framesOf(value.stack));
    }
    assert.ok(withoutStacks(value).length < 2500, withoutStacks(value));
    await assertLaws(value);

    if (name.endsWith('refused by the server')) {
      const props = JSON.stringify(nextServerSideSerialize({ error: value }));
      assert.ok(!props.includes(S) && !props.includes(BODY) && props.includes('403'), props);
    }
  });
}
