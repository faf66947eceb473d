// winston with the formats that real projects put around `winstonFormat`.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createReplacerFunction } from '../../lib/index.js';
import { winstonFormat } from '../../lib/logging/winston/index.js';
import winston from 'winston';
import { assertClean, assertHas, quoting, R, S } from '../support/log-lines.js';
import { create } from '../support/winston.js';
import { check } from '../support/seeded.js';

const { format } = winston;

const onTransport = (...formats) => ({ format: format.combine(...formats) });
const SPLAT_LATER = onTransport(format.splat(), format.json());

for (const [input, message] of [
  [['password=%s user=%s', S, 'ann'], `password=${R} user=ann`],
  [['amqp://app:%s@mq.test for %s', S, 'ann'], `amqp://app:${R}@mq.test for ann`],
  [['Bearer %s, %d%% done', S, 5], `Bearer ${R}, 5% done`],
  [['%s=%s', 'token', S], `token=${R}`],
  [['%s paid %d', 'ann', 5], 'ann paid 5'],
  [['GET %s for %s', `/a%d0%b1?token=${S}`, 'ann'], `GET /a%d0%b1?token=${R} for ann`],
]) {
  test(`format.splat() on either side fills in ${input[0]}`, () => {
    for (const { sink, log } of [
      create([winstonFormat()], SPLAT_LATER),
      create([format.splat(), winstonFormat()]),
    ]) {
      log.info(...input);
      assertHas(sink.lines, [{ message }]);
    }
  });
}

test("format.splat() on a transport keeps the message and an earlier format's mask", () => {
  const mask = format((info) => ({ ...info, card: '***' }));
  const { sink, log } = create([mask(), winstonFormat()], SPLAT_LATER);
  log.error('payment failed:', Object.assign(new Error('declined'), { card: S }));
  log.error('payment failed', { card: S }, { retry: true });
  assertHas(sink.lines, [
    { message: 'payment failed: declined', card: '***' },
    { message: 'payment failed', card: '***', retry: true },
  ]);
});

test('format.splat() merges the metadata that follows a filled-in secret', () => {
  const { sink, log } = create([winstonFormat(), format.splat(), format.json()]);
  log.info('token=%s for %s', S, 'bob', { requestId: 'r1', level: 'forged' });
  assertHas(sink.lines, [{ level: 'info', message: `token=${R} for bob`, requestId: 'r1' }]);
});

test("a later format.splat() adds neither a deleted field nor a Map's entries", () => {
  const remove = format((info) => (delete info.admin, info));
  const { sink, log } = create([remove(), winstonFormat()], SPLAT_LATER);
  log.info('a', { admin: true, by: { admin: true } });
  log.info('b', new Map([['id', 1]]));
  assertHas(sink.lines, [
    { admin: undefined, by: { admin: true } },
    { id: undefined, value: { id: 1 } },
  ]);
});

const PRINT_ARGUMENTS = format.printf((info) => JSON.stringify(info[Symbol.for('splat')]));

test('the arguments keep the fields that a format has moved, and not those that it has deleted', () => {
  const remove = format((info) => (delete info.card, info));
  const { sink, log } = create([remove(), format.metadata(), winstonFormat(), PRINT_ARGUMENTS]);
  log.info('a', { orderId: 1, card: S });
  assert.deepEqual(sink.lines, [[{ orderId: 1 }]]);
});

test.each([
  [['password=%s', S], [R]],
  [
    ['user=%s password=%s tries=%d', 'ann', S, 3],
    ['ann', R, 3],
  ],
  [['password=%d', 482916], [R]],
  [
    ['password=%s for %j', 'abc12', ['%foo']],
    [R, ['%foo']],
  ],
  [['password=%j', [S]], [[R]]],
  [['GET %s', `/a?token=${S}`], [`/a?token=${R}`]],
  [
    ['%s paid %j', 'ann', { order: 'order-17' }],
    ['ann', { order: 'order-17' }],
  ],
])('after format.splat(), the arguments of %j follow the message', (input, printed) => {
  const { sink, log } = create([format.splat(), winstonFormat()], { format: PRINT_ARGUMENTS });
  log.info(...input);
  assert.deepEqual(sink.lines, [printed]);
});

test('a value under a symbol reaches the transport, and is not printed', () => {
  const [KEY, context] = [Symbol('context'), { token: S }];
  const add = format((info) => Object.assign(info, { [KEY]: context }));
  const { sink, log } = create([add(), winstonFormat(), format.prettyPrint()]);
  const seen = [];
  log.add(new winston.Transport({ log: (info, done) => done(null, seen.push(info[KEY])) }));
  log.info('paid');
  assert.equal(seen[0], context);
  assert.doesNotMatch(sink.written[0], new RegExp(`context|${S}`));
});

const wrapped = () => new Error('outer', { cause: quoting() });
for (const [name, [formats, use]] of Object.entries({
  'format.metadata()': [[format.metadata()], (log) => log.error('failed', quoting())],
  'the program itself': [
    [],
    (log) => log.error('failed', { err: quoting(), why: [quoting().message] }),
  ],
})) {
  test(`a message that quotes a secret is redacted where ${name} has copied it`, () => {
    const { sink, log } = create([...formats, winstonFormat()]);
    use(log);
    assertClean(sink.written[0]);
    assert.ok(sink.written[0].includes(`rejected ${R}`));
  });
}

test("a masked message is masked where the error's toJSON repeats it", () => {
  class Declined extends Error {
    toJSON() {
      return { detail: this.message };
    }
  }
  const mask = format((info) => Object.assign(info, { message: info.message.replace(S, '***') }));
  const { sink, log } = create([mask(), winstonFormat({ errorStack: false })]);
  log.error('failed:', new Declined(`card ${S}`));
  assertHas(sink.lines, [{ message: 'failed: card ***', detail: 'failed: card ***' }]);
});

test('a path starts at the object that winston moves under message', () => {
  const { sink, log } = create([winstonFormat({ redact: ['user.born'] })]);
  log.info({ user: { born: S, id: 7 } });
  assertHas(sink.lines, [{ message: { user: { born: R, id: 7 } } }]);
});

test('defaultMeta stays beside the copy of an error that has its own toJSON', () => {
  const error = () => Object.assign(new Error('gone'), { raw: S, toJSON: () => ({ status: 410 }) });
  for (const earlier of [[], [format.errors()], [format.errors({ stack: true })]]) {
    const { sink, log } = create([...earlier, winstonFormat()]);
    log.error(error());
    log.child({}).error(error());
    assertHas(sink.lines, Array(2).fill({ service: 'shop', status: 410, message: 'gone' }));
  }
});

// The law: winston's own formats, before `winstonFormat` or on a transport, show no secret that is
// redacted without them, and a record without a secret is what those formats alone make of it.
const FORMATS = {
  align: format.align,
  colorize: format.colorize,
  errors: () => format.errors({ stack: true }),
  label: () => format.label({ label: 'api', message: true }),
  metadata: format.metadata,
  ms: format.ms,
  padLevels: format.padLevels,
  splat: format.splat,
  timestamp: format.timestamp,
  uncolorize: format.uncolorize,
};
const LAST = {
  json: format.json,
  logstash: format.logstash,
  prettyPrint: format.prettyPrint,
  simple: format.simple,
};
const chain = fc.shuffledSubarray(Object.keys(FORMATS), { maxLength: 4 });
const formatsOf = (names) => names.map((name) => FORMATS[name]());

const WITH_SECRET = {
  field: (log) => log.info('paid', { user: { password: S } }),
  text: (log) => log.info(`sent token=${S}`),
  placeholder: (log) => log.info('password=%s user=%s', S, 'ann'),
  'object for a placeholder': (log) => log.info('as %j', { password: S }),
  'second object': (log) => log.info('paid', { id: 1 }, { password: S }),
  error: (log) => log.error(quoting()),
  'error as metadata': (log) => log.error('failed', quoting()),
  'error in a field': (log) => log.error('failed', { err: quoting() }),
  cause: (log) => log.error('failed', wrapped()),
  child: (log) => log.child({ token: S }).info('paid'),
};

test('no chain of formats shows a secret', () =>
  check(
    fc.property(
      chain,
      chain,
      fc.constantFrom(...Object.keys(LAST)),
      fc.constantFrom(...Object.keys(WITH_SECRET)),
      (before, after, last, call) => {
        const { sink, log } = create(
          [...formatsOf(before), winstonFormat()],
          onTransport(...formatsOf(after), LAST[last]()),
        );
        WITH_SECRET[call](log);
        assert.equal(sink.written.length, 1);
        assertClean(sink.written[0]);
      },
    ),
    1500,
  ));

const HARMLESS = [
  (log) => log.info('paid'),
  (log) => log.warn('paid', { id: 1 }),
  (log) => log.info('%s paid %d, 100%%', 'ann', 5),
  (log) => log.info('GET %s', '/a%d0%b1'),
  (log) => log.info('%s and %s', 'ann'),
  (log) => log.error(new Error('declined')),
  (log) => log.error('failed:', new Error('declined')),
  (log) => log.error('failed:', { id: 1 }, new Error('declined')),
];

test('a record without a secret keeps its level and message', () => {
  const head = format.printf(({ level, message }) => JSON.stringify([level, message]));
  check(
    fc.property(chain, chain, fc.constantFrom(...HARMLESS), (before, after, call) => {
      const [ours, plain] = [
        winstonFormat(),
        format((info) => ({ ...info, message: info.message }))(),
      ].map((middle) => {
        const { sink, log } = create(
          [...formatsOf(before), middle],
          onTransport(...formatsOf(after), head),
        );
        call(log);
        return sink.written;
      });
      assert.deepEqual(ours, plain);
    }),
    1500,
  );
});

test('a later format.splat() gets a number whose digit is in a redacted password', () => {
  const { sink, log } = create([winstonFormat(), format.splat(), format.simple()]);
  log.info('to postgres://app:hunter2@db, attempt %d', 2);
  log.info(`token=${S}, again %s`, S);
  assert.match(sink.written[0], /app:\[Redacted]@db, attempt 2 /);
  assertClean(sink.written[1]);
  log.info('to postgres://app:737@db as %s', '737');
  assert.doesNotMatch(sink.written[2], /737/);
});

test('a later format.splat() does not bring back the fields that format.metadata() has moved', () => {
  for (const { sink, log } of [
    create([format.metadata(), winstonFormat(), format.splat(), format.json()]),
    create([format.metadata(), winstonFormat()], SPLAT_LATER),
  ]) {
    log.info('m', { a: 1 });
    assertHas(sink.lines, [{ a: undefined, metadata: { a: 1 } }]);
  }
});

test("format.json() with our replacer masks by this record's path", () => {
  const canHandle = (_key, _value, { path }) => path.join('.') === 'customer.email';
  const replacer = createReplacerFunction({ replacers: [{ canHandle, replace: () => '***' }] });
  const { sink, log } = create([format.json({ replacer })]);
  const user = { name: 'ada', email: 'ada@shop.test' };
  log.info('a', { user });
  log.info('b', { customer: user });
  assertHas(sink.lines, [{ user }, { customer: { email: '***' } }]);
});

test('format.metadata() and format.splat() after ours do what they do without it', () => {
  const [ours, plain] = [[winstonFormat()], []].map((first) => {
    const { sink, log } = create([...first, format.metadata(), format.splat(), format.json()]);
    log.info('m', { a: 1 });
    return sink.lines;
  });
  assert.deepEqual(ours, plain);
});
