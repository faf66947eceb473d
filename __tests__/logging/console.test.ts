import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { format, inspect } from 'node:util';
import { wrapConsole } from '../../lib/logging/console/index.js';
import { revokedProxy, thrower, times, withGetter } from '../support/values.js';
import { R, S } from './secrets/samples.js';

/** Runs `use` with a console of Node's as the global one, and returns what each stream got. */
function capture(use) {
  const written = [];
  const streamFor = (stream) =>
    new Writable({
      write: (text, _encoding, done) => done(void written.push({ stream, text: String(text) })),
    });
  const jests = globalThis.console;
  globalThis.console = new Console(streamFor('out'), streamFor('err'));
  try {
    use();
  } finally {
    globalThis.console = jests;
  }
  return written;
}

function linesOf(use, options?) {
  return capture(() => (wrapConsole({ errorStack: false, ...options }), use())).map(({ text }) => {
    expect(text).toMatch(/^\{.*}\n$/);
    expect(text).not.toContain(S);
    return JSON.parse(text);
  });
}

function fieldsFor(input, options?) {
  const [{ level, timestamp, ...fields }, ...others] = linesOf(
    () => console.log(...input),
    options,
  );
  expect([level, new Date(timestamp).toISOString(), others]).toEqual(['info', timestamp, []]);
  return fields;
}

const quoting = () => Object.assign(new Error(`rejected ${S}`), { token: S });
const QUOTING = { name: 'Error', message: `rejected ${R}`, token: R };

test.each([
  ['log', 'info', 'out'],
  ['info', 'info', 'out'],
  ['debug', 'debug', 'out'],
  ['warn', 'warn', 'err'],
  ['error', 'error', 'err'],
  ['trace', 'debug', 'err'],
])('%s has the level %s, and keeps its stream', (method, level, stream) => {
  const [written] = capture(() => (wrapConsole(), console[method]('hi')));
  expect([written.stream, JSON.parse(written.text)]).toMatchObject([
    stream,
    { level, message: 'hi' },
  ]);
});

test.each([
  [['%s|%d|%i|%f|%c%%', 'a', '4', 4.5, '1.5x', 'color: red']],
  [['%s %s %j', 'only one']],
  [['100%%']],
  [['%x', 1, null, undefined, true, -0, Symbol('s'), 'two\nlines']],
  [['%d %j', {}, 'text']],
  [[1, 2]],
  [[200, 'GET /caf%c3%a9', 12]],
  [['a', '%s', 'b']],
  [[]],
])('the message for %p is that of Node', (input) =>
  expect(fieldsFor(input)).toEqual({ message: format(...input) }),
);

test.each([
  [
    'placeholders',
    ['%s %j %o', { password: S }, new Set([1n]), ['Cookie', S]],
    { message: `{"password":"${R}"} ["1"] ["Cookie","${R}"]` },
  ],
  [
    'fields and an error',
    ['sync %s failed', 'db', { jobId: 7, apiKey: S }, quoting()],
    { message: 'sync db failed', jobId: 7, apiKey: R, err: QUOTING },
  ],
  ['an error alone', [quoting()], { message: QUOTING.message, err: QUOTING }],
  [
    "an error's message beside it",
    ['no:', quoting().message, quoting()],
    { message: `no: ${QUOTING.message}`, err: QUOTING },
  ],
  [
    'a value after its name',
    ['token', S, 'token', 'expired'],
    { message: `token ${R} token expired` },
  ],
  [
    'other values',
    [{ a: 1 }, 'hi', [1], new Map([[1, 2]]), quoting(), quoting()],
    { message: 'hi', a: 1, err: QUOTING, args: [[1], { 1: 2 }, QUOTING] },
  ],
  [
    'names that are taken',
    ['hi', { level: 'error', message: 'x', timestamp: 0, args: 1, a: 1 }, { a: 2 }],
    {
      message: 'hi',
      a: 1,
      args: [{ level: 'error', message: 'x', timestamp: 0, args: 1 }, { a: 2 }],
    },
  ],
  [
    'a value that is parted from its name',
    [{ name: 'a' }, { name: 'DB_PASSWORD', value: S }],
    { message: '', name: 'a', value: R, args: [{ name: 'DB_PASSWORD' }] },
  ],
  [
    'an error for %s',
    ['failed: %s', quoting()],
    { message: `failed: Error: ${QUOTING.message}`, err: QUOTING },
  ],
  ['a message in an object', [{ message: 'db down', code: 7 }], { message: 'db down', code: 7 }],
  ['an error in an object', [{ err: quoting() }], { message: QUOTING.message, err: QUOTING }],
  ['an error under error', [{ error: quoting() }], { message: QUOTING.message, error: QUOTING }],
  ['colour codes', ['\x1b[32mGET\x1b[0m', '\x1b[1;38;5;2m200\x1b[m'], { message: 'GET 200' }],
  ['a secret label', ['Cookies:', { sid: S }, { id: 1 }], { message: `Cookies: ${R}`, id: 1 }],
  ['a plural label', [7, 'tokens:', [S]], { message: `7 tokens: ${R}` }],
  [
    'a label without a colon',
    ['credentials', new Map([['a', S]])],
    { message: `credentials ${R}` },
  ],
  ['an error after a secret label', ['token:', quoting()], { message: 'token:', err: QUOTING }],
  ["a function's name", ['resetPassword:', { id: 1 }], { message: 'resetPassword:', id: 1 }],
  ['a phrase', ['wrong password:', { id: 1 }], { message: 'wrong password:', id: 1 }],
  [
    'a message that quotes a field',
    [{ message: `bad ${S}`, path: ['password'], input: S }],
    { message: `bad ${R}`, path: ['password'], input: R },
  ],
  [
    'the same after a message',
    ['no', { message: `bad ${S}`, path: ['password'], input: S }],
    { message: 'no', path: ['password'], input: R, args: [{ message: `bad ${R}` }] },
  ],
  ['a toJSON', [{ raw: S, toJSON: () => 'brief' }], { message: '', args: ['brief'] }],
  ['text that is not JSON', [`{token: ${S}`], { message: `{token: ${R}` }],
])('%s', (_name, input, fields) => expect(fieldsFor(input)).toEqual(fields));

test('a path in redact starts at each argument', () =>
  expect(fieldsFor([{ user: { pin: S } }, { user: { pin: S } }], { redact: ['user.pin'] })).toEqual(
    { message: '', user: { pin: R }, args: [{ user: { pin: R } }] },
  ));

test('and so at an error, and at what its message quotes', () => {
  const error = Object.assign(new Error(`born ${S}`), { user: { dob: S } });
  expect(fieldsFor([error], { redact: ['user.dob'] })).toEqual({
    message: `born ${R}`,
    err: { name: 'Error', message: `born ${R}`, user: { dob: R } },
  });
});

test('table writes only the columns that it is given', () => {
  const row = { name: 'DB_PASSWORD', value: S, note: S };
  const lines = linesOf(() => {
    console.table([row, 7], ['name']);
    console.table({ first: row }, ['value']);
  });
  expect([lines[0].args, lines[1].first]).toEqual([[[{ name: 'DB_PASSWORD' }, 7]], { value: R }]);
});

test('an instance with only private fields is written as it inspects itself', () => {
  class Money {
    #cents = 150;
    [inspect.custom]() {
      return `${this.#cents} cents`;
    }
  }
  expect(fieldsFor([{ total: new Money() }]).total).toBe('150 cents');
});

test('the timestamp follows fake timers', () => {
  jest.useFakeTimers({ now: 5000 });
  const [{ timestamp }] = linesOf(() => console.log('hi'));
  jest.useRealTimers();
  expect(timestamp).toBe('1970-01-01T00:00:05.000Z');
});

test('a patch that calls our wrapper, and is wrapped in turn, gives one line', () => {
  const seen = [];
  const lines = linesOf(() => {
    const { log } = console;
    console.log = (...input) => (seen.push(...input), log(...input));
    wrapConsole();
    console.log('hi', { token: S });
    console.count();
    log('saved', { token: S });
  });
  expect(lines).toMatchObject([
    { message: 'hi', token: R },
    { message: 'default: 1' },
    { message: 'saved' },
  ]);
  expect(seen.map((line) => JSON.parse(line))).toEqual(lines.slice(0, 2));
});

test('what a class keeps from the console stays hidden', () => {
  class Card {
    number = S;
    [inspect.custom] = () => 'Card ****';
    toString = () => '****';
  }
  class Key {
    raw = S;
    toString = () => 'a key';
  }
  expect(fieldsFor(['%s', new Key(), { card: new Card() }])).toEqual({
    message: 'a key',
    card: 'Card ****',
  });
});

test('a lone JSON object stays that object, with its digits', () => {
  const line = (token) =>
    `{"id":12345678901234567890,"n":[1.0,-0,1e400],"id_str":"12345678901234567890","a":"#0:1","token":"${token}"}`;
  const written = capture(
    () => (wrapConsole(), console.log(line(S)), console.log(JSON.stringify({ a: 1 }, null, 2))),
  );
  expect(written.map(({ text }) => text)).toEqual([`${line(R)}\n`, '{"a":1}\n']);
});

test('the other methods give lines too', () => {
  const lines = linesOf(() => {
    console.group('jobs');
    console.dir({ token: S }, { depth: 0 });
    console.table([{ token: S }]);
    console.groupEnd();
    console.assert(true, 'unseen');
    console.assert(false, 'no %s', 'rows');
    console.count();
    console.count();
    console.countReset();
    console.count();
    console.time('db');
    console.timeLog('db', 'half');
    console.timeEnd('db');
    console.timeEnd('db');
    console.trace('here');
  });
  expect(lines).toMatchObject([
    { message: 'jobs' },
    { token: R },
    { args: [[{ token: R }]] },
    { level: 'error', message: 'Assertion failed: no rows' },
    ...[1, 2, 1].map((count) => ({ message: `default: ${count}` })),
    { message: expect.stringMatching(/^db: [\d.]+ms half$/) },
    { message: expect.stringMatching(/^db: [\d.]+ms$/) },
    { level: 'warn' },
    { message: 'here', stack: expect.stringMatching(/^Trace\n {4}at .*console\.test/) },
  ]);
});

test('format gets the original objects, and its result is cleaned', () => {
  const own = ({ level, tags, ...rest }) => ({
    severity: level.toUpperCase(),
    size: tags.size,
    token: S,
    ...rest,
  });
  const [formatted, failed] = linesOf(
    () => (console.warn('hi', { tags: new Set([1]) }), console.warn('hi')),
    { format: own },
  );
  expect(formatted).toEqual({
    severity: 'WARN',
    size: 1,
    token: R,
    message: 'hi',
    timestamp: expect.any(String),
  });
  expect(failed).toMatchObject({
    level: 'warn',
    message: 'hi',
    formatError: expect.stringContaining('size'),
  });
});

test.each([{}, { safe: false }])('a call never throws, with %j', (options) => {
  const hostile = [
    revokedProxy(),
    withGetter({}, 'a', thrower(`token=${S}`)),
    { toJSON: thrower('no') },
    Object.create(null),
    withGetter(new Error(), 'message', thrower('no')),
  ];
  const lines = linesOf(
    () =>
      hostile.forEach(
        (value) => (console.log(value), console.log('%s %d %j', value, value, value)),
      ),
    options,
  );
  expect(lines).toHaveLength(10);
});

test('a getter or a format that logs does not recurse without end', () => {
  const loud = withGetter({}, 'a', () => (console.log(loud), 1));
  expect(linesOf(() => console.log(loud))).toMatchObject([
    { message: '[Unreadable: logging it logs again]' },
    { a: 1 },
    { a: 1 },
  ]);
  expect(
    linesOf(() => console.log('hi'), { format: (record) => (console.log('in format'), record) }),
  ).toHaveLength(3);
});

test.each([{ maxItems: 0 }, { maxBytes: 256 }, { maxStringLength: 3 }, { maxDepth: 1 }])(
  'level, timestamp and message survive %j',
  (options) => {
    const wide = Object.fromEntries(times(300, (index) => [index, { text: '€'.repeat(99) }]));
    expect(fieldsFor(['failed '.repeat(99), wide], options).message).toMatch(/^fai/);
    const [{ text }] = capture(
      () => (wrapConsole(options), console.log('failed '.repeat(99), wide)),
    );
    expect(Buffer.byteLength(text.trim())).toBeLessThanOrEqual(options.maxBytes ?? 250_000);
  },
);

test('wrapping again replaces the options, and restoring undoes it all', () => {
  const written = capture(() => {
    const before = { ...console };
    wrapConsole({ redact: ['a'] });
    const restore = wrapConsole({ redact: ['b'] });
    const { log } = console;
    log({ a: 1, b: 2 });
    restore();
    log('plain');
    expect({ ...console }).toEqual(before);
  });
  expect(written.map(({ text }) => text)).toEqual([
    expect.stringContaining(`"a":1,"b":"${R}"}`),
    'plain\n',
  ]);
});

test('options are checked', () => {
  expect(() => wrapConsole({ format: 'json' })).toThrow('option format takes a function');
  expect(() => wrapConsole({ space: 2 })).toThrow('unknown option "space"');
  expect(() => wrapConsole({ formats: String })).toThrow('did you mean "format"?');
  expect(() => wrapConsole(null)).toThrow('options takes an object');
});
