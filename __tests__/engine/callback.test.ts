import { setImmediate } from 'node:timers/promises';
import { stringifyChunked } from '@discoveryjs/json-ext';
import stableStringify from 'safe-stable-stringify';
import { createReplacerFunction, forLogging, replacerFor } from '../../lib/index.js';
import { runModule } from '../support/processes.js';
import { skipping } from '../support/skipping.js';
import { forKey, thrower, tie, times, withGetter } from '../support/values.js';

const loop = tie({ tags: new Set([1]) }, (self) => (self.self = self));
const LOOP = '{"tags":[1],"self":"[Circular]"}';

describe.each([
  ['default options', {}],
  ['a custom replacer', { replacers: [replacerFor(RegExp, String)] }],
  ['logging options', forLogging()],
])('with %s', (_name, options) => {
  const replacer = createReplacerFunction({ ...options, errorStack: false });

  test('a bare call converts its value', () => {
    expect(replacer('k', new Set([1]))).toEqual([1]);
    expect(replacer('', new Map([['a', 1]]))).toEqual({ a: 1 });
    expect(replacer('k', new Error('x', { cause: 1n }))).toEqual({
      name: 'Error',
      message: 'x',
      cause: '1',
    });
    expect(replacer('k', 1n)).toBe('1');
  });

  test('an arrow function converts every value', () => {
    const value = {
      m: new Map([['s', new Set([1n])]]),
      e: new Error('x', { cause: Buffer.alloc(0).length }),
    };
    expect(JSON.stringify(value, (key, each) => replacer(key, each))).toBe(
      '{"m":{"s":["1"]},"e":{"name":"Error","message":"x","cause":0}}',
    );
  });

  test('a wrapper that forwards this gets cycle marks', () => {
    expect(
      JSON.stringify(loop, function (key, value) {
        return replacer.call(this, key, value);
      }),
    ).toBe(LOOP);
  });

  test("a wrapper's changed value counts", () => {
    function wrapper(key, value) {
      return replacer.call(this, key, key === '' ? value : new Set([key]));
    }
    const text = JSON.stringify({ a: 1, b: new Date(0), c: new Map() }, function (key, value) {
      return Array.isArray(this) ? replacer.call(this, key, value) : wrapper.call(this, key, value);
    });
    expect(text).toBe('{"a":["a"],"b":["b"],"c":["c"]}');
  });

  test('it can be re-entered', () => {
    const outer = { inner: { toJSON: () => JSON.stringify(loop, replacer) } };
    outer.after = [outer];
    expect(JSON.parse(JSON.stringify(outer, replacer))).toEqual({
      inner: LOOP,
      after: ['[Circular]'],
    });
  });

  test('a re-entered call may write an ancestor of the outer one', () => {
    let depth = 0;
    const outer = {
      inner: { toJSON: () => (depth++ % 2 ? 'leaf' : JSON.stringify(outer, replacer)) },
    };
    expect(JSON.parse(JSON.stringify(outer, replacer))).toEqual({ inner: '{"inner":"leaf"}' });
  });

  test('it works after a throw, on the same objects', () => {
    const value = { a: { b: [1] } };
    const failing = function (key, each) {
      return key === '0' ? thrower('stop')() : replacer.call(this, key, each);
    };
    for (let attempt = 0; attempt < 100; attempt++)
      expect(() => JSON.stringify(value, failing)).toThrow('stop');
    expect(JSON.stringify([value, value.a], replacer)).toBe('[{"a":{"b":[1]}},{"b":[1]}]');
  });

  test('a call survives many calls made from inside it', () => {
    const outer = {
      busy: { toJSON: () => times(100, () => JSON.stringify(loop, replacer)).length },
    };
    outer.self = outer;
    expect(JSON.stringify(outer, replacer)).toBe('{"busy":100,"self":"[Circular]"}');
  });
});

test("a wrapper's changed value counts where a custom replacer wants the original", () => {
  const replacer = createReplacerFunction({ replacers: [replacerFor(Date, Number)] });
  const text = JSON.stringify({ kept: new Date(1), hidden: new Date(2) }, function (key, value) {
    return replacer.call(this, key, key === 'hidden' ? '***' : value);
  });
  expect(text).toBe('{"kept":1,"hidden":"***"}');
});

describe('a getter that gives another Date each time', () => {
  const replacer = createReplacerFunction({ replacers: [replacerFor(Date, () => 'taken')] });
  let now = 0;
  const getter = withGetter({}, 'at', () => new Date(now++));
  const proxy = new Proxy({ at: 0 }, { get: (_target, key) => key === 'at' && new Date(now++) });

  test.each([getter, proxy])('does not keep a replacer from running (%#)', (value) =>
    expect(JSON.stringify(value, replacer)).toBe('{"at":"taken"}'),
  );

  test("leaves a wrapper's own value in force", () => {
    const text = JSON.stringify(getter, function (key, value) {
      return replacer.call(this, key, key === 'at' ? '***' : value);
    });
    expect(text).toBe('{"at":"***"}');
  });
});

test('no payload outlives the tick, after a throw either', () => {
  const output = runModule(
    `import { createReplacerFunction, createStringify, forLogging } from 'smart-replacer';
    const replacers = [createReplacerFunction(), createReplacerFunction(forLogging())];
    const writers = [createStringify(), ...replacers.map((replacer) => (value) => JSON.stringify(value, replacer))];
    const references = writers.flatMap((write) => [1, { toJSON() { throw 1; } }].map((last) => {
      const payload = { list: [new Map([['a', {}]]), last] };
      try { write(payload); } catch {}
      return new WeakRef(payload);
    }));
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(writers.length, references.filter((reference) => reference.deref()).length);`,
    '--expose-gc',
  );
  expect(output).toBe('3 0\n');
});

describe('a toJSON that reads the clock', () => {
  class Session {
    constructor(describe) {
      // The clock ticks once, right after the first reading.
      let readings = 0;
      this.toJSON = () => describe(readings++ === 0 ? 999 : 1000);
    }
  }
  const replacer = createReplacerFunction({ replacers: [replacerFor(Session, () => 'session')] });
  const DESCRIBERS = [
    (now) => ({ token: 'S3CR3T', now }),
    (now) => ({ token: 'S3CR3T', at: new Date(now).toISOString(), expired: now > 999 }),
    (now) => `S3CR3T at ${now}`,
    (now) => `S3CR3T ${now.toString(36)}`,
    (now) => [{ token: 'S3CR3T', now }],
    (now) => now,
  ];

  test.each(DESCRIBERS)('never gets past its replacer (%#)', (describe) => {
    expect(JSON.stringify(new Session(describe), replacer)).toBe('"session"');
    expect(JSON.stringify([new Session(describe)], replacer)).toBe('["session"]');
  });

  test.each(DESCRIBERS)("leaves a wrapper's own value in force (%#)", (describe) => {
    for (const own of ['***', { masked: true }]) {
      const text = JSON.stringify({ held: new Session(describe) }, function (key, value) {
        return replacer.call(this, key, key === 'held' ? own : value);
      });
      expect(text).toBe(JSON.stringify({ held: own }));
    }
  });
});

describe('a value that has a toJSON and a replacer', () => {
  class Session {
    constructor(first, later = first) {
      let calls = 0;
      this.toJSON = () => structuredClone(calls++ === 0 ? first : later);
    }
  }
  const replacer = createReplacerFunction({ replacers: [replacerFor(Session, () => 'session')] });

  test.each([
    [{ id: 1, token: 'S3CR3T' }, { id: 1 }],
    [{ token: 'S3CR3T' }, {}],
    [{ token: 'S3CR3T' }, { token: undefined }],
    [{ token: 'S3CR3T' }, { token: null }],
    [
      { token: 'S3CR3T', ttl: 1 },
      { token: 'S3CR3T', ttl: null },
    ],
    [
      { token: 'S3CR3T', seen: null },
      { token: 'S3CR3T', seen: 5 },
    ],
    [
      { token: 'S3CR3T', state: 'dirty' },
      { token: 'S3CR3T', state: 'saved' },
    ],
    [['S3CR3T'], []],
    ['S3CR3T', null],
    [5, null],
  ])('is replaced if it gives %j and then %j', (first, later) =>
    expect(JSON.stringify([new Session(first, later)], replacer)).toBe('["session"]'),
  );

  test.each([
    ['4111111111111111', '************1111'],
    ['4111111111111111', 'XXXXXXXXXXXX1111'],
    ['2024-01-31', '[Redacted]'],
    ['4111111111111111', '0000000000001111'],
    ['42', '**'],
    [7, null],
    ['secret', undefined],
    [
      { id: 1, pin: '1234' },
      { id: 1, pin: '****' },
    ],
    [
      { id: 1, pin: '1234' },
      { id: 1, pin: null },
    ],
    [{ id: 1, pin: '1234' }, { id: 1 }],
  ])("gives way, where it is %j, to a wrapper's %j", (json, own) => {
    const text = JSON.stringify({ held: new Session(json) }, function (key, value) {
      return replacer.call(this, key, key === 'held' ? own : value);
    });
    expect(text).toBe(JSON.stringify({ held: own }));
  });
});

test.each([
  ['directly', (replacer) => replacer],
  [
    'through a wrapper that skips the last key',
    (replacer) =>
      function (key, value) {
        return key === 'last' ? undefined : replacer.call(this, key, value);
      },
  ],
])('a toJSON that stringifies its holder %s leaves the outer call alone', (_how, wrap) => {
  const where = forKey('where', (_value, { path }) => path.join('.'));
  const replacer = wrap(createReplacerFunction({ replacers: [where] }));
  let isInside = false;
  const root = { holder: {} };
  function toJSON() {
    if (isInside) return 'inner';
    isInside = true;
    const text = JSON.stringify(root.holder, replacer);
    isInside = false;
    return text;
  }
  Object.assign(root.holder, { text: { toJSON }, where: 0, root, last: undefined });
  expect(JSON.parse(JSON.stringify(root, replacer)).holder).toEqual({
    text: '{"text":"inner","where":"where","root":{"holder":"[Circular]"}}',
    where: 'holder.where',
    root: '[Circular]',
  });
});

test('with a limit, a wrapper that skips the root still gets replacers ahead of toJSON', () => {
  const replacer = createReplacerFunction({ maxItems: 5, replacers: [replacerFor(Date, Number)] });
  const text = JSON.stringify({ at: new Date(5) }, function (key, value) {
    return key === '' ? value : replacer.call(this, key, value);
  });
  expect(text).toBe('{"at":5}');
});

describe('a call that has ended has no effect on a later one', () => {
  const CALLERS = {
    native: (value, replacer) => JSON.stringify(value, replacer),
    sorted: (value, replacer) => stableStringify(value, replacer),
    'a stream': (value, replacer) => [...stringifyChunked(value, replacer)].join(''),
    'an abandoned stream': (value, replacer) =>
      stringifyChunked(value, { replacer, highWaterMark: 20 }).next().value,
    ...Object.fromEntries(
      ['name', 'team', 'lead', 'email'].map((key) => [`no ${key}`, skipping(key)]),
    ),
  };
  const where = forKey('email', (_value, { path }) => path.join('.'));
  const create = () => createReplacerFunction({ replacers: [where] });

  test.each(Object.keys(CALLERS))('after %s', async (first) => {
    const user = { name: 'ada', team: { id: 1 }, email: 'ada@shop.test' };
    user.team.lead = user;
    const roots = [{ user }, { customer: user }, user.team, user];
    for (const second of Object.values(CALLERS))
      for (const [earlier, later] of roots.flatMap((one) => roots.map((other) => [one, other])))
        for (const waits of [false, true]) {
          const replacer = create();
          CALLERS[first](earlier, replacer);
          if (waits) await setImmediate();
          expect(second(later, replacer)).toBe(second(later, create()));
        }
  });

  test('nor has one that skipped an item of a list that grows afterwards', async () => {
    const replacer = create();
    const list = [0, { email: 'a' }];
    skipping('0')({ users: list }, replacer);
    await setImmediate();
    list.unshift(0);
    expect(skipping('1')({ customers: list }, replacer)).toContain('customers.2.email');
  });

  test('a caller that sorts keys keeps its place across a call from a toJSON', () => {
    const replacer = create();
    const customer = { email: 'a', date: { toJSON: () => JSON.stringify([1], replacer) } };
    expect(stableStringify({ customer }, replacer)).toBe(
      '{"customer":{"date":"[1]","email":"customer.email"}}',
    );
  });

  test('an object that lives on keeps no payload, and a paused stream keeps its place', () => {
    const output = runModule(
      `import { stringifyChunked } from '@discoveryjs/json-ext';
      import { createReplacerFunction } from 'smart-replacer';
      const where = { canHandle: (key) => key === 'id', replace: (_key, _id, { path }) => path.join() };
      const replacer = createReplacerFunction({ replacers: [where] });
      const collect = () => new Promise((resolve) => setTimeout(resolve)).then(gc);
      const tenant = { id: 1, key: 'a' };
      const references = Array.from({ length: 300 }, () => {
        const rows = [];
        JSON.stringify({ rows, tenant }, function (key, value) {
          return key === 'key' ? undefined : replacer.call(this, key, value);
        });
        return new WeakRef(rows);
      });
      let text = '';
      for (const chunk of stringifyChunked(new Map([['in', { tenant }]]), { replacer, highWaterMark: 1 })) {
        text += chunk;
        await collect();
      }
      console.log(references.filter((reference) => reference.deref()).length, text);`,
      '--expose-gc',
    );
    expect(output).toBe('0 {"in":{"tenant":{"id":"in,tenant,id","key":"a"}}}\n');
  });
});
