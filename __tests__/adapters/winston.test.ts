import assert from 'node:assert/strict';
import winston from 'winston';
import { winstonFormat } from '../../lib/logging/winston/index.js';
import {
  assertClean,
  assertHas,
  AXIOS_SUMMARY,
  axiosFailure,
  BODY,
  data,
  DATA,
  manyKeys,
  quoting,
  R,
  S,
  throwingAt,
} from '../support/log-lines.js';
import { create } from '../support/winston.js';

const { format } = winston;
const ERROR = { level: 'error', service: 'shop' };
const QUOTING = { ...ERROR, name: 'TypeError', token: R, code: 'E1' };

const withToJSON = () =>
  Object.assign(new Error('gone'), { raw: S, toJSON: () => ({ status: 410 }) });

/** What is logged, given a fresh axios error, and what the line must have. */
const WAYS_IN = {
  metadata: [(log) => log.info('paid', data()), { level: 'info', message: 'paid', ...DATA }],
  'a record': [
    (log) => log.log({ level: 'warn', message: `token=${S}`, ...data() }),
    { message: `token=${R}`, ...DATA },
  ],
  'an object as the message': [(log) => log.info(data()), { message: DATA }],
  child: [(log) => log.child(data()).info('paid'), DATA],
  'a list as metadata': [(log) => log.info('sent', ['Cookie', S]), { value: ['Cookie', R] }],
  'a Map as metadata': [
    (log) => log.info('paid', new Map(Object.entries(data()))),
    { value: DATA },
  ],
  'an instance with toJSON as metadata': [
    (log) => log.info('paid', Object.assign(Object.create({ toJSON: () => 'brief' }), { raw: S })),
    { value: 'brief' },
  ],
  'a literal with toJSON as metadata': [
    (log) => log.info('paid', { raw: S, toJSON: () => ({ id: 7 }) }),
    { message: 'paid', id: 7 },
  ],
  'a nested error': [
    (log) => log.error('failed', { err: quoting() }),
    { err: { name: 'TypeError', message: `rejected ${R}` } },
  ],
  'an error': [(log) => log.error(quoting()), { code: 'E1', ...ERROR, message: `rejected ${R}` }],
  'an error as metadata': [
    (log) => log.error('failed', Object.assign(quoting(), { cause: new RangeError('deep') })),
    {
      ...QUOTING,
      message: `failed rejected ${R}`,
      cause: { name: 'RangeError' },
      stack: /\n {4}at /,
    },
  ],
  "a child's error": [
    (log) => log.child({ id: 1 }).error(quoting()),
    { ...QUOTING, id: 1, message: `rejected ${R}` },
  ],
  'an axios error': [
    (log, error) => log.error(error),
    { ...ERROR, ...AXIOS_SUMMARY, message: /403$/ },
  ],
  'an axios error as metadata': [
    (log, error) => log.error('failed', error),
    { ...ERROR, ...AXIOS_SUMMARY, message: /403$/ },
  ],
  "a child's axios error": [
    (log, error) => log.child({ id: 1 }).error(error),
    { ...ERROR, ...AXIOS_SUMMARY, id: 1 },
  ],
  'an error with toJSON as metadata': [
    (log) => log.error('failed', withToJSON()),
    { ...ERROR, status: 410, message: 'failed gone' },
  ],
  'a record that only resembles an exchange': [
    (log) => log.info('served', { request: { method: 'GET', url: '/', id: 1 }, stack: 'prod' }),
    { request: { id: 1 }, stack: 'prod', name: undefined },
  ],
  '300 keys': [
    (log) => log.info('paid', manyKeys(1)),
    { level: 'info', message: 'paid', '...': /more keys/ },
  ],
  'a throwing getter': [
    (log) => log.info('paid', { user: throwingAt('plan') }),
    { user: { plan: /^\[Unreadable/ } },
  ],
};

const EARLIER = {
  alone: [],
  'after errors()': [format.errors()],
  'after errors with stacks, splat and timestamp': [
    format.errors({ stack: true }),
    format.splat(),
    format.timestamp(),
  ],
};

for (const [position, earlier] of Object.entries(EARLIER)) {
  for (const [name, [use, expected]] of Object.entries(WAYS_IN)) {
    test(`${name}, ${position}`, async () => {
      const { sink, log } = create([...earlier, winstonFormat()]);
      use(log, await axiosFailure());
      assert.equal(sink.lines.length, 1);
      assertHas(sink.lines[0], expected);
      if (earlier.length > 1) assert.match(sink.lines[0].timestamp, /^\d{4}-/);
    });
  }
}

test('an error with toJSON keeps level and defaultMeta', () => {
  const { sink, log } = create([winstonFormat()]);
  log.error(withToJSON());
  assertHas(sink.lines, [{ ...ERROR, name: 'Error', message: 'gone', status: 410 }]);
});

test("an earlier format's changes to an error's fields stand", () => {
  const edit = format((info) => ({ ...info, code: 'E2', raw: undefined }));
  const remove = format((info) => (delete info.other, info));
  const { sink, log } = create([edit(), remove(), winstonFormat()]);
  log.error('failed', Object.assign(quoting(), { raw: 1, other: 1 }));
  assertHas(sink.lines, [{ code: 'E2', raw: undefined, other: undefined }]);
});

test("an earlier format's mask on an instance, and its deleting of a cause, stand", () => {
  const mask = format(
    (info) => (delete info.cause, Object.assign(info, info.ssn && { ssn: '***' })),
  );
  const { sink, log } = create([mask(), winstonFormat()]);
  const toJSON = function () {
    return { id: this.id, ssn: this.ssn, taxId: this.ssn };
  };
  log.info('paid', Object.assign(Object.create({ toJSON }), { id: 7, ssn: S, raw: BODY }));
  log.error('failed', new Error('outer', { cause: new Error(S) }));
  assertHas(sink.lines, [
    { ssn: '***', value: { id: 7, ssn: '***', taxId: '***' } },
    { name: 'Error', cause: undefined },
  ]);
});

class Notice {
  message = 'admitted';
  timestamp = 'yesterday';
  dob = S;
  toJSON() {
    return { message: this.message, since: this.timestamp };
  }
}

test('an object that has a message is written as its toJSON says', () => {
  const { sink, log } = create([winstonFormat()]);
  log.info(new Notice());
  log.info({ message: 'admitted', dob: S, toJSON: () => ({ id: 7 }) });
  log.log({ level: 'info', message: 'admitted', dob: S, toJSON: () => ({ id: 7 }) });
  const line = { level: 'info', message: 'admitted' };
  assertHas(sink.lines, [
    { ...line, service: 'shop', since: 'yesterday' },
    { ...line, service: 'shop', id: 7 },
    { ...line, id: 7 },
  ]);
});

test("the line keeps its timestamp, and an object with one of its own does not get the line's", () => {
  const { sink, log } = create([format.timestamp({ format: () => 'now' }), winstonFormat()]);
  const { toJSON } = Notice.prototype;
  const error = () => Object.assign(new Error('late'), { timestamp: 'yesterday', dob: S, toJSON });
  log.info('seen', new Notice());
  log.error('seen', error());
  log.error(error());
  assertHas(sink.lines, [
    { timestamp: 'now', value: { since: 'yesterday' } },
    { timestamp: 'now', since: 'yesterday' },
    { timestamp: 'now' },
  ]);
});

test("an earlier format's mask holds for an instance with private fields", () => {
  class Member {
    #plan = 'team';
    ssn = S;
    dob = S;
    toJSON() {
      return { ssn: this.ssn, taxId: this.ssn, plan: this.#plan };
    }
  }
  const { sink, log } = create([format((info) => ({ ...info, ssn: '***' }))(), winstonFormat()]);
  log.info('joined', new Member());
  assert.deepEqual(sink.lines, [{ level: 'info', message: 'joined', service: 'shop', ssn: '***' }]);
});

test("a child's own request stays beside an error", () => {
  const { sink, log } = create([winstonFormat()]);
  const request = { method: 'POST', url: '/cart', id: 1, headers: { a: '1' }, body: 'tea' };
  log.child({ request }).error(quoting());
  assert.deepEqual(sink.lines[0].request, request);
});

test('splat works on either side', () => {
  for (const formats of [
    [format.splat(), winstonFormat()],
    [winstonFormat(), format.splat(), format.json()],
  ]) {
    const { sink, log } = create(formats);
    log.info('as %j', { password: S, id: 1 });
    assertHas(sink.lines, [{ message: `as {"password":"${R}","id":1}` }]);
  }
});

test("later formats and a transport's own see no secret", async () => {
  const everything = format.printf((info) => JSON.stringify([info, info[Symbol.for('splat')]]));
  for (const later of [format.simple(), format.prettyPrint(), format.logstash(), everything]) {
    for (const { sink, log } of [
      create([winstonFormat(), later]),
      create([winstonFormat()], { format: later }),
    ]) {
      log.error('failed', await axiosFailure());
      log.info('paid', data());
      assertClean(sink.written.join());
      assert.match(sink.written.join(), /quota.*gift/s);
    }
  }
});

test('our options hold, with maxBytes for the whole line', () => {
  const { sink, log } = create([
    winstonFormat({ maxBytes: 1000, errorStack: false, redact: ['ssn'] }),
  ]);
  log.error('failed', Object.assign(quoting(), { ssn: S, long: manyKeys('€'.repeat(500)) }));
  log.child(manyKeys(1)).error(quoting());
  assert.ok(sink.written.every((line) => Buffer.byteLength(line.trim()) <= 1000));
  assertHas(sink.lines, [
    { level: 'error', message: /^failed/, ssn: R, stack: undefined },
    { level: 'error', message: /^rejected/, stack: undefined },
  ]);
});
