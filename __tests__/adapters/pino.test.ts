import assert from 'node:assert/strict';
import createError from 'http-errors';
import pino10 from 'pino';
import pinoForBrowsers from 'pino/browser';
import pino9 from 'pino9';
import { replacerFor } from '../../lib/index.js';
import { wrapPino } from '../../lib/logging/pino/index.js';
import {
  assertHas,
  AXIOS_SUMMARY,
  axiosFailure,
  createSink,
  data,
  DATA,
  manyKeys,
  quoting,
  R,
  S,
  throwingAt,
} from '../support/log-lines.js';

let axiosError;
beforeAll(async () => (axiosError = await axiosFailure()));

const DATA_TEXT = `{"password":"${R}","tags":["gift"]}`;
const QUOTING = { type: 'TypeError', message: `rejected ${R}`, token: R, code: 'E1' };
const UNREADABLE = '[Unreadable: not loaded]';

class Order {
  id = 7;
  token = S;
}
class Session {
  raw = S;
}

class Customer {
  id = 7;
  ssn = S;
  toJSON() {
    return { ...this };
  }
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** What is logged, what the line must have, pino's options and ours. */
const waysIn = (pino) => ({
  'the merge object': [(log) => log.info(data(), 'hi'), { level: 30, ...DATA, msg: 'hi' }],
  'an instance': [(log) => log.info(new Order()), { id: 7, token: R }],
  'an instance that a replacer takes': [
    (log) => log.info(new Session()),
    { value: 'a session' },
    {},
    { replacers: [replacerFor(Session, () => 'a session')] },
  ],
  'a toJSON': [(log) => log.info({ raw: S, toJSON: () => 'brief' }), { value: 'brief' }],
  'a Map': [(log) => log.info(new Map(Object.entries(data()))), { value: DATA }],
  'a Set': [(log) => log.info(new Set([1n])), { value: ['1'] }],
  'a URL': [
    (log) => log.info(new URL(`https://a.test/?token=${S}`)),
    { value: `https://a.test/?token=${R}` },
  ],
  'a Buffer': [(log) => log.info(Buffer.from(S)), { value: '[Buffer: 12 bytes]' }],
  'an array': [(log) => log.info(['Cookie', S]), { value: ['Cookie', R] }],
  'an error': [(log) => log.error(quoting()), { err: QUOTING, msg: `rejected ${R}` }],
  'an error under err': [
    (log) => log.error({ err: quoting() }),
    { err: QUOTING, msg: `rejected ${R}` },
  ],
  "an error's message in ours": [
    (log) => log.error(quoting(), `no: rejected ${S}`),
    { msg: `no: rejected ${R}` },
  ],
  'a cause': [
    (log) => log.error(new Error('outer', { cause: quoting() })),
    { err: { message: 'outer', cause: { name: 'TypeError' } } },
  ],
  'a frozen error with a type': [
    (log) => log.error(Object.freeze(Object.assign(quoting(), { type: 'card' }))),
    { err: { ...QUOTING, ownType: 'card' } },
  ],
  'an axios error': [
    (log) => log.error(axiosError),
    { err: { type: 'AxiosError', ...AXIOS_SUMMARY } },
  ],
  'an error after the message': [
    (log) => log.error('failed', quoting()),
    { err: QUOTING, msg: 'failed' },
  ],
  'an error after the merge object and a placeholder': [
    (log) => log.error({ id: 1 }, 'job %s failed', 'a', quoting()),
    { id: 1, err: QUOTING, msg: 'job a failed' },
  ],
  'http-errors': [
    (log) => log.error(createError(404)),
    { err: { status: 404, statusCode: 404, expose: true } },
  ],
  'what only has a message': [
    (log) => log.error({ err: { message: 'no' } }),
    { err: { type: 'Object', message: 'no', stack: '' } },
  ],
  "an instance with toJSON, and pino's redact": [
    (log) => log.child(new Customer()).info(new Customer()),
    { ssn: R, value: { id: 7, ssn: R } },
    { redact: ['ssn'] },
  ],
  'an instance with toJSON, and a serializer': [
    (log) => log.child(new Customer()).info(new Customer()),
    { ssn: 'tq*', value: { id: 7, ssn: 'tq*' } },
    { serializers: { ssn: (ssn) => `${ssn.slice(0, 2)}*` } },
  ],
  "a cause's copy of what pino's redact hides": [
    (log) => log.error(Object.assign(new Error('a', { cause: { mail: S, id: 1 } }), { email: S })),
    { err: { email: R, cause: { mail: R, id: 1 } } },
    { redact: ['err.email'] },
  ],
  "a mask, in the message and in the error's field alike": [
    (log) => log.error(Object.assign(new Error(`token=${S}`), { token: S })),
    { err: { token: '#12', message: 'token=#12' }, msg: 'token=#12' },
    {},
    { mask: (text) => `#${text.length}` },
  ],
  ...Object.fromEntries(
    Object.entries({
      after: (error) => {
        const copy = pino.stdSerializers.err(error);
        if (copy.card) copy.card = '*';
        return copy;
      },
      before: (error) => (error.card ? { card: '*' } : pino.stdSerializers.err(error)),
      'for a class': (error) =>
        error instanceof RangeError ? { card: '*' } : pino.stdSerializers.err(error),
    }).map(([when, err]) => [
      `a serializer that masks ${when} pino's`,
      [
        (log) => log.error(Object.assign(new RangeError('no'), { card: S })),
        { err: { card: '*' } },
        // Written as pino's are, so that only what it does can tell.
        {
          serializers: {
            err: function (error) {
              return err(error);
            },
          },
        },
      ],
    ]),
  ),
  'the message': [(log) => log.info(`token=${S} sent`), { msg: `token=${R} sent` }],
  'an object as the message': [(log) => log.info({}, data()), { msg: DATA }],
  'the message as a field': [(log) => log.info({ msg: `token=${S}` }), { msg: `token=${R}` }],
  '%j, %o and %O': [
    (log) => log.info('%j %o %O', data(), data(), data()),
    { msg: Array(3).fill(DATA_TEXT).join(' ') },
  ],
  '%s and %d': [
    (log) =>
      log.info(
        {},
        '%d%% token=%s %s %s %s',
        new Date(5),
        S,
        ['Cookie', S],
        quoting(),
        new URLSearchParams({ key: S }),
      ),
    { msg: `5% token=${R} Cookie,${R} TypeError: rejected ${R} key=${R}` },
  ],
  base: [
    (log) => log.info('hi'),
    { app: 'shop', token: R, id: '9007199254740993' },
    { base: { app: 'shop', token: S, id: 2n ** 53n + 1n } },
  ],
  child: [
    (log) => log.child(data()).child({ id: 1, level: 'x' }).info('hi'),
    { ...DATA, id: 1, level: 30 },
  ],
  "a child's error": [(log) => log.child({ err: quoting() }).info('hi'), { err: QUOTING }],
  setBindings: [(log) => (log.setBindings(data()), log.info('hi')), DATA],
  "a child's level": [
    (log) => log.child({}, { level: 'debug' }).debug('%s', ['Cookie', S]),
    { level: 20, msg: `Cookie,${R}` },
  ],
  'a custom level': [
    (log) => log.audit(data()),
    { level: 35, ...DATA },
    { customLevels: { audit: 35 } },
  ],
  mixin: [(log) => log.info({ id: 1 }), { ...DATA, id: 1 }, { mixin: data }],
  nestedKey: [
    (log) => log.info(data(), 'hi'),
    { payload: DATA, msg: 'hi' },
    { nestedKey: 'payload' },
  ],
  errorKey: [(log) => log.error(quoting()), { error: QUOTING }, { errorKey: 'error' }],
  messageKey: [(log) => log.info(`token=${S}`), { text: `token=${R}` }, { messageKey: 'text' }],
  msgPrefix: [
    (log) => log.child({}, { msgPrefix: 'b ' }).info('hi'),
    { msg: `token=${R} b hi` },
    { msgPrefix: `token=${S} ` },
  ],
  'a serializer': [
    (log) => log.info({ user: new Map([['id', 1]]) }),
    { user: { id: 1, ...DATA } },
    { serializers: { user: (map) => ({ id: map.get('id'), ...data() }) } },
  ],
  "a child's serializer": [
    (log) =>
      log
        .child(
          { user: new Set([1]) },
          { serializers: { user: (set) => ({ size: set.size, token: S }) } },
        )
        .info('hi'),
    { user: { size: 1, token: R } },
  ],
  "a serializer around pino's, with its name": [
    (log) => log.error(axiosError),
    { err: { ...AXIOS_SUMMARY, code: undefined } },
    {
      serializers: {
        err: function errSerializer(error) {
          return Object.assign(pino.stdSerializers.err(error), { code: undefined });
        },
      },
    },
  ],
  'a serializer that keeps little': [
    (log) => log.error(quoting()),
    { err: 'E1', msg: `rejected ${R}` },
    { serializers: { err: ({ code }) => code } },
  ],
  errWithCause: [
    (log) => log.error({ failure: quoting() }),
    { failure: QUOTING },
    { serializers: { failure: pino.stdSerializers.errWithCause } },
  ],
  "pino's redact": [
    (log) =>
      log
        .child({ user: { pin: S } })
        .info({ card: { pin: S }, ...data() }, '%j', { card: { pin: S } }),
    { user: { pin: '*' }, card: { pin: '*' }, password: R, msg: '{"card":{"pin":"*"}}' },
    { redact: { paths: ['*.pin'], censor: '*' } },
  ],
  "pino's redact on a child": [
    (log) => log.child({ pin: S }, { redact: ['pin'] }).info('%j', { pin: S, ...data() }),
    { pin: R, msg: `{"pin":"${R}",${DATA_TEXT.slice(1)}` },
  ],
  formatters: [
    (log) =>
      log
        .child({ a: 1 }, { formatters: { bindings: ({ a }) => ({ b: a.toFixed(), token: S }) } })
        .info({ set: new Set([1]) }),
    { level: 'info', b: '1', token: R, size: 1, ...DATA },
    {
      formatters: {
        level: (level) => ({ level }),
        log: ({ set }) => ({ size: set.size, ...data() }),
      },
    },
  ],
  hooks: [
    (log) => log.child({}).info('hi', data()),
    { ...DATA, msg: 'HI' },
    {
      hooks: {
        logMethod([message, merged], method) {
          method.call(this, merged, message);
        },
        streamWrite: (line) => line.replace('"hi"', '"HI"'),
      },
    },
  ],
  onChild: [
    (log) => log.child(data()),
    { seen: DATA },
    { onChild: (child) => child.info({ seen: child.bindings() }) },
  ],
  ...Object.fromEntries(
    ['own', 'method', 'setHeader', 'err', 'msg'].map((key) => [
      `a throwing getter for ${key}`,
      [
        (log) => log.info(throwingAt(key, data())),
        { [key]: UNREADABLE, ...DATA },
        { mixin: () => ({}) },
      ],
    ]),
  ),
  'a throwing getter in bindings': [
    (log) => log.child(throwingAt('a', { b: throwingAt('c') })).info('%j', throwingAt('d')),
    { a: UNREADABLE, b: { c: UNREADABLE }, msg: `{"d":"${UNREADABLE}"}` },
  ],
  'a throwing getter under a serializer': [
    (log) => log.info({ user: throwingAt('id') }),
    { user: UNREADABLE },
    { serializers: { user: ({ id }) => id } },
  ],
  "an error's throwing message": [
    (log) => log.error(throwingAt('message', new Error())),
    { msg: UNREADABLE },
  ],
  'a revoked proxy': [(log) => log.info(revoked(), 'hi'), { value: /^\[Unreadable/, msg: 'hi' }],
  '300 keys': [
    (log) => log.info({ ...manyKeys(1), msg: 'hi' }),
    { level: 30, msg: 'hi', '...': /more keys/ },
  ],
  'our options': [
    (log) => log.info({ user: { ssn: S }, token: 'a' }, 'see tulip'),
    { user: { ssn: R }, token: 'a', msg: `see ${R}` },
    {},
    { redact: ['user.ssn'], allow: ['token'], secrets: ['tulip'] },
  ],
});

for (const [major, pino] of Object.entries({ 9: pino9, 10: pino10 })) {
  describe(`pino ${major}`, () => {
    function create(pinoOptions, options) {
      const sink = createSink();
      return { sink, log: wrapPino(pino({ ...pinoOptions }, sink), options) };
    }

    test('is that version', () => assert.equal(pino.version.split('.')[0], major));

    for (const [name, [use, expected, ...options]] of Object.entries(waysIn(pino))) {
      test(name, () => {
        const { sink, log } = create(...options);
        use(log);
        assert.equal(sink.lines.length, 1);
        assertHas(sink.lines[0], expected);
      });
    }

    test('a line without secrets is the one that pino writes', () => {
      const options = { timestamp: () => ',"time":1', name: 'shop', crlf: true };
      const [plain, wrapped] = [createSink(), createSink()];
      for (const log of [pino(options, plain), wrapPino(pino(options, wrapped))]) {
        log
          .child({ id: 1 })
          .warn({ list: [1, 'é"'], no: undefined }, 'paid %d %s %j', 2, 'a', { b: 1 });
        for (const input of [[], [null], [undefined, 'a'], [0], [{}], [null, 'a']])
          log.info(...input);
        log.debug('unseen');
      }
      assert.deepEqual(wrapped.written, plain.written);
    });

    test("a wrapped child follows its parent's level as a plain one does", () => {
      const [plain, wrapped] = [(log) => log, wrapPino].map((wrap) => {
        const sink = createSink();
        const parent = pino({ timestamp: false }, sink);
        parent.on('level-change', (level) => sink.write(`"${level}"`));
        const child = wrap(parent.child({}));
        const list = wrap === wrapPino ? ['Cookie', S] : ['Cookie', R];
        for (const [logger, level] of [
          [parent, 'debug'],
          [parent, 'error'],
          [child, 'info'],
          [parent, 'silent'],
        ]) {
          logger.level = level;
          for (const each of [child, child.child({})])
            for (const method of ['debug', 'info']) each[method]('%s', list);
        }
        return sink.lines;
      });
      assert.deepEqual(wrapped, plain);
      assert.equal(
        wrapped.some(({ level }) => level === 20),
        major === '10',
      );
    });

    test('a key in both the bindings and the call is repeated, as in plain pino', () => {
      const { sink, log } = create({ base: null, timestamp: false });
      log.child({ id: 1 }).info({ id: 2 });
      assert.deepEqual(sink.written, ['{"level":30,"id":1,"id":2}\n']);
    });

    test('maxBytes holds for the whole line', () => {
      const long = '€'.repeat(5000);
      for (const pinoOptions of [{}, { nestedKey: 'payload' }, { base: manyKeys(long) }]) {
        const { sink, log } = create(pinoOptions, { maxBytes: 1000 });
        log
          .child({ long })
          .child(manyKeys(1))
          .error({ long, more: manyKeys(long) }, 'failed');
        log.error(manyKeys(1), long);
        assert.ok(sink.written.every((line) => Buffer.byteLength(line) <= 1000));
        assertHas(sink.lines, [
          { level: 50, msg: 'failed' },
          { level: 50, msg: /^€{100}/ },
        ]);
        assert.ok(sink.lines.every(({ time }) => time > 0));
      }
    });

    test('each value is converted once, however often it is wrapped', () => {
      const options = {
        replacers: [{ canHandle: (key) => key === 'n', replace: (_key, n) => n + 1 }],
      };
      const { sink, log } = create({ base: null }, options);
      assert.equal(wrapPino(log), log);
      wrapPino(log, options);
      let reads = 0;
      const counted = {
        get n() {
          return ++reads;
        },
      };
      log.child({ bound: { n: 1 } }).info({ counted }, '%j', { n: 1 });
      assertHas(sink.lines, [{ bound: { n: 2 }, counted: { n: 2 }, msg: '{"n":2}' }]);
      assert.equal(reads, 1);
    });

    test('a child can have options of its own, and an earlier child is covered', () => {
      const sink = createSink();
      const log = pino({}, sink);
      const earlier = log.child({ token: S });
      wrapPino(log);
      earlier.info(data());
      wrapPino(log.child({}), { redact: ['id'] }).info({ id: 1 }, '%j', { id: 1 });
      log.info({ id: 1 });
      assertHas(sink.lines, [{ token: R, ...DATA }, { id: R, msg: `{"id":"${R}"}` }, { id: 1 }]);
    });
  });
}

test('a logger that cannot be hooked is refused', () => {
  const others = [undefined, console, pinoForBrowsers(), Object.freeze(pino10())];
  for (const other of others) {
    assert.throws(() => wrapPino(other), {
      name: 'TypeError',
      message: /^smart-replacer: wrapPino /,
    });
  }
});

test('the factory is told from a logger', () =>
  assert.throws(() => wrapPino(pino10), /got the pino factory, and needs a logger/));

test("pino's browser build is named as the cause", () =>
  assert.throws(() => wrapPino(pinoForBrowsers()), /browser build.*edge/));
