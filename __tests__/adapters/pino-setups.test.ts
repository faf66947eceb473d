// pino with the children and serializers that real projects put around `wrapPino`.
import assert from 'node:assert/strict';
import pino from 'pino';
import { wrapPino } from '../../lib/logging/pino/index.js';
import { assertHas, createSink, quoting, R, S, throwingAt } from '../support/log-lines.js';

function create(pinoOptions, options) {
  const sink = createSink();
  return { sink, log: wrapPino(pino(pinoOptions, sink), options) };
}

const brief = ({ message, stack }) => ({ message, stack: stack.split('\n') });
for (const [name, [key, pinoOptions]] of Object.entries({
  'a serializer': ['err', { serializers: { err: brief } }],
  "another key's serializer": ['failure', { serializers: { failure: brief } }],
  'a formatter': ['err', { formatters: { log: ({ err }) => ({ err: brief(err) }) } }],
})) {
  test(`a message that quotes a secret is redacted where ${name} has copied it`, () => {
    const { sink, log } = create(pinoOptions);
    log.error({ [key]: quoting() }, 'failed');
    assertHas(sink.lines, [
      { [key]: { message: `rejected ${R}`, stack: [`TypeError: rejected ${R}`] } },
    ]);
  });
}

test('errorStack: false holds for what a custom serializer returns', () => {
  const serializers = { err: (error) => pino.stdSerializers.errWithCause(error) };
  const { sink, log } = create({ serializers }, { errorStack: false });
  const error = () => new Error('outer', { cause: new Error('inner') });
  log.error(error());
  log.child({ err: error() }).info('bound');
  const err = { message: 'outer', stack: undefined, cause: { message: 'inner', stack: undefined } };
  assertHas(sink.lines, [{ err }, { err }]);
});

test('a wrapped child inherits each option that it does not give', () => {
  const environment = { API_TOKEN: S };
  const { sink, log } = create({}, { secrets: environment, personal: true, redact: ['a'] });
  delete environment.API_TOKEN;
  const record = { note: `${S} ada@shop.test`, a: 1, list: [1, 2, 3, 4, 5] };
  const child = wrapPino(log.child({}), { maxItems: 4, redact: ['b'], personal: undefined });
  child.info(record);
  wrapPino(child.child({}).child({}), { personal: false }).info(record);
  wrapPino(child, { maxStringLength: 99 }).info(record);
  log.info(record);
  const list = [1, 2, 3, 4, '[1 more items]'];
  assertHas(sink.lines, [
    { note: `${R} ${R}`, a: 1, list },
    { note: `${R} ada@shop.test`, a: 1, list },
    { note: `${R} ${R}`, a: R, list: record.list },
    { note: `${R} ${R}`, a: R, list: record.list },
  ]);
});

test('a binding that was changed in between is bound again', () => {
  const { sink, log } = create({});
  log.child({ a: 1 }).child({ a: 2 }).child({ a: 1 }).info('done');
  assertHas(sink.lines, [{ a: 1 }]);
});

test('an onChild that is set later reaches the children of an earlier child', () => {
  for (const log of [pino({}, createSink()), create({}).log]) {
    const child = log.child({});
    child.child({});
    const seen = [];
    log.onChild = (each) => seen.push(each.bindings().id);
    child.child({ id: 1 });
    assert.deepEqual(seen, [1]);
  }
});

test('errorStack: false removes only stack traces', () => {
  const error = () =>
    Object.assign(
      new Error('outer', { cause: Object.assign(new Error('a'), { stack: 'Error: a' }) }),
      {
        deployment: { stack: 'prod-api' },
        reply: { message: 'no', stack: 'prod-api' },
      },
    );
  const kept = {
    deployment: { stack: 'prod-api' },
    reply: { stack: 'prod-api' },
    stack: undefined,
  };
  const copying = (each) => ({ ...pino.stdSerializers.errWithCause(each), reply: each.reply });
  for (const serializers of [undefined, { err: copying }]) {
    const { sink, log } = create(serializers ? { serializers } : {}, { errorStack: false });
    log.error({ err: error() });
    assertHas(sink.lines, [{ err: { ...kept, cause: { message: 'a', stack: undefined } } }]);
  }
});

test.each([
  ['pay@https://a.test/app.js:1:2', undefined],
  ['Traceback (most recent call last):\n  File "a.py"', undefined],
  [['Error: no', '    at pay (a.js:1:2)'], undefined],
  [['at node:events:1:2'], undefined],
  [['at f (http://a.test/orders/42:12:55)'], undefined],
  [['at <anonymous>:1:2'], undefined],
  [['pay (/srv/chunk-1a2b3:10:20)'], undefined],
  ...[
    ['12:30:00 started', 'build'],
    '2030-01-31T12:30:00.5Z',
    '[31/Jan/2030:12:30:00]',
    'since 9:05:00',
  ].map((stack) => [stack, stack]),
  ['prod-api', 'prod-api'],
  [
    ['react', 'node'],
    ['react', 'node'],
  ],
])('errorStack: false makes the stack %j into %j', (stack, written) => {
  const { sink, log } = create({}, { errorStack: false });
  log.error({ err: Object.assign(new Error('no'), { remote: { stack } }) });
  log.error({ err: { message: 'no', stack } });
  const [{ err: real }, { err: plain }] = sink.lines;
  assert.deepEqual([real.remote.stack, plain.stack], [written, written]);
});

test('errorStack: false also holds for an object that pino takes for an error', () => {
  const { sink, log } = create({}, { errorStack: false });
  log.error({ err: { message: 'no', stack: new Error('no').stack } });
  log.error({ err: { message: 'no' } });
  assert.deepEqual(
    sink.lines.map(({ err }) => err),
    Array(2).fill({ type: 'Object', message: 'no' }),
  );
});

test.each(['stack', 'name', 'code'])(
  "a copy of an error's message stays where its %s throws",
  (key) => {
    const { sink, log } = create({});
    const err = throwingAt(key, new Error('payment declined'));
    log.error({ err, reason: err.message });
    assertHas(sink.lines, [{ reason: 'payment declined', err: { message: 'payment declined' } }]);
  },
);
