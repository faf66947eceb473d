import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { createNormalizer, forLogging } from '../lib/index.js';
import { eachForm, FORMS, jsonOf } from './support/forms.js';
import { deepFreeze, tie, withGetter } from './support/values.js';

const error = (fields, message = 'x') => Object.assign(new Error(message), fields);
const X = '"name":"Error","message":"x"';
const shared = { n: 1 };
const normalize = createNormalizer({ errorStack: false });

class Registry extends Map {}
class Tags extends Set {}
const iterating = (method, entries) =>
  new (class extends Map {
    [Symbol.iterator]() {
      return method(this);
    }
  })(entries);
class HttpError extends Error {
  name = 'HttpError';
  status = 404;
}
class SelfNormalizing extends Error {
  toJSON() {
    return { ...normalize(this), seen: true };
  }
}

// What it is, the input, the text with `errorStack: false`, and further options.
const FIXTURES = [
  ['an error', new Error('x'), `{${X}}`],
  ['a falsy cause', new Error('x', { cause: 0 }), `{${X},"cause":0}`],
  ['a null cause', new Error('x', { cause: null }), `{${X},"cause":null}`],
  ['an empty cause', new Error('x', { cause: '' }), `{${X},"cause":""}`],
  [
    'an AggregateError as a cause',
    new TypeError('t', { cause: new AggregateError([error({ code: 'E1' }), 2], '') }),
    `{"name":"TypeError","message":"t","cause":{"name":"AggregateError","message":"","errors":[{${X},"code":"E1"},2]}}`,
  ],
  [
    'standard fields before own ones',
    error({ own: 1, errors: [], cause: 2, code: 3 }),
    `{${X},"code":3,"cause":2,"errors":[],"own":1}`,
  ],
  [
    'rich fields in an error',
    error({ id: 7n, seen: new Map([['a', 1]]), at: new Date(0) }),
    `{${X},"id":"7","seen":{"a":1},"at":"1970-01-01T00:00:00.000Z"}`,
  ],
  ['a hidden field', Object.defineProperty(new Error('x'), 'token', { value: 's' }), `{${X}}`],
  [
    'an own __proto__ on an error',
    Object.defineProperty(new Error('x'), '__proto__', { value: 1, enumerable: true }),
    `{${X},"__proto__":1}`,
  ],
  ['a subclass', new HttpError('gone'), '{"name":"HttpError","message":"gone","status":404}'],
  [
    'a DOMException',
    new DOMException('stop', 'AbortError'),
    '{"name":"AbortError","message":"stop","code":20}',
  ],
  [
    'a message that is not text',
    error({ message: new Set([1]) }),
    '{"name":"Error","message":[1]}',
  ],
  [
    'Buffers and streams inside an error',
    error({ body: Buffer.from('a'), deep: [new Map([['io', new PassThrough()]])] }),
    `{${X},"body":"[object Buffer]","deep":[{"io":"[object Stream]"}]}`,
  ],
  [
    'a Buffer beside an error',
    [error({}), Buffer.from('a')],
    `[{${X}},{"type":"Buffer","data":[97]}]`,
  ],
  ["an error's toJSON", error({ toJSON: () => ({ brief: new Set([1]) }) }), '{"brief":[1]}'],
  [
    "a Buffer from an error's toJSON",
    error({ toJSON: () => ({ body: Buffer.from('a') }) }),
    '{"body":"[object Buffer]"}',
  ],
  [
    'a Buffer as a toJSON result in an error',
    error({ body: { toJSON: () => Buffer.from('a') } }),
    `{${X},"body":"[object Buffer]"}`,
  ],
  [
    'a Buffer in an error, whose toJSON gives text',
    error({ body: Object.assign(Buffer.from('a'), { toJSON: () => 'YQ==' }) }),
    `{${X},"body":"[object Buffer]"}`,
  ],
  [
    'text in an error that looks like a stand-in, and a function between fields',
    error({ a: '7n', toJSON: undefined, f() {}, b: '[Circular]', c: 7n }),
    `{${X},"a":"7n","b":"[Circular]","c":"7"}`,
  ],
  ['a toJSON that normalizes this', [new SelfNormalizing('x')], `[{${X},"seen":true}]`],
  [
    'a lookalike of an error',
    { name: 'n', message: 'm', stack: 's', [Symbol.toStringTag]: 'Error' },
    '{"name":"n","message":"m","stack":"s"}',
  ],

  [
    'a Map',
    new Map([
      ['a', 1],
      [2, 2],
      [true, 3],
      [4n, 4],
      [null, 5],
      [undefined, 6],
    ]),
    '{"2":2,"4":4,"a":1,"true":3,"null":5,"undefined":6}',
  ],
  ['an empty Map and Set', [new Map(), new Set()], '[{},[]]'],
  [
    'clashing Map keys',
    new Map([
      [1, 'a'],
      ['1', 'b'],
    ]),
    '[[1,"a"],["1","b"]]',
  ],
  ['an object as a Map key', new Map([[new Set([1]), 2n]]), '[[[1],"2"]]'],
  ['a symbol as a Map key', new Map([[Symbol('s'), 1]]), '[[null,1]]'],
  [
    '__proto__ in a Map',
    new Map([
      ['__proto__', { a: 1 }],
      ['constructor', 2],
    ]),
    '{"__proto__":{"a":1},"constructor":2}',
  ],
  [
    'toJSON in a Map',
    new Map([
      ['toJSON', () => 1],
      ['a', 2],
    ]),
    '{"a":2}',
  ],
  ['a Set', new Set([1, undefined, new Set(['a'])]), '[1,null,["a"]]'],
  ['subclasses', [new Registry([['a', 1]]), new Tags([1])], '[{"a":1},[1]]'],
  [
    'a Map that iterates its values',
    iterating((map) => map.values(), [['first', 'alice']]),
    '{"first":"alice"}',
  ],
  [
    'the same, with values like entries',
    iterating((map) => map.values(), [['a', ['b', 'a']]]),
    '{"a":["b","a"]}',
  ],
  ['a Map that iterates its keys', iterating((map) => map.keys(), [['ab', 1]]), '{"ab":1}'],
  [
    'a Map that iterates some of its entries',
    iterating(
      (map) => [...map.entries()].slice(1).values(),
      [
        ['a', 1],
        ['b', 2],
      ],
    ),
    '{"b":2}',
  ],
  [
    'lookalikes of a Map',
    [Object.create(Map.prototype), { [Symbol.toStringTag]: 'Map', a: 1 }],
    '[{},{"a":1}]',
  ],
  [
    'BigInts',
    [-(2n ** 64n), Object(1n), new BigInt64Array([2n])],
    '["-18446744073709551616","1",{"0":"2"}]',
  ],
  ['values from toJSON', { toJSON: () => new Map([['a', { toJSON: () => 1n }]]) }, '{"a":"1"}'],
  [
    'another realm',
    runInNewContext(
      '[new Map([["a", 1]]), new Set([2]), new Error("x"), Object(3), new (class extends Map {})([[4, 4]])]',
    ),
    `[{"a":1},[2],{${X}},3,{"4":4}]`,
  ],

  ['a shared object', { a: shared, b: shared }, '{"a":{"n":1},"b":{"n":1}}'],
  ['an object in itself', tie({}, (self) => (self.a = [self])), '{"a":["[Circular]"]}'],
  [
    'an error that is its own cause',
    tie(new Error('x'), (self) => (self.cause = self)),
    `{${X},"cause":"[Circular]"}`,
  ],
  ['a Map in itself', tie(new Map(), (self) => self.set('a', self)), '{"a":"[Circular]"}'],
  ['a Map that is its own key', tie(new Map(), (self) => self.set(self, 1)), '[["[Circular]",1]]'],
  ['a Set in itself', tie(new Set(), (self) => self.add(self)), '["[Circular]"]'],
  [
    'a cycle through a fresh toJSON',
    {
      toJSON() {
        return { self: this };
      },
    },
    '{"self":"[Circular]"}',
  ],

  ['no error replacer', error({ code: 1 }), '{"code":1}', { useErrorReplacer: false }],
  ['no Map replacer', [new Map([[1, 1]]), new Set([1])], '[{},[1]]', { useMapReplacer: false }],
  ['no Set replacer', [new Map([[1, 1]]), new Set([1])], '[{"1":1},{}]', { useSetReplacer: false }],
  [
    'sorted keys',
    {
      b: new Map([
        ['z', 1],
        ['Z', 2],
      ]),
      10: 0,
      a: error({ a: 1 }),
      9: 0,
      '': 0,
    },
    '{"9":0,"10":0,"":0,"a":{"a":1,"message":"x","name":"Error"},"b":{"Z":2,"z":1}}',
    { sortKeys: true },
  ],
  ['a root that JSON omits', () => 1, undefined],
];

eachForm('%s', (_name, form) => {
  test.each(FIXTURES.map(([what, input, text, options]) => ({ what, input, text, options })))(
    '$what',
    ({ input, text, options }) => {
      expect(form({ errorStack: false, ...options })(deepFreeze(input))).toBe(text);
    },
  );

  test('a BigInt throws when its replacer is off', () => {
    expect(() => form({ useBigIntReplacer: false })({ a: 1n })).toThrow(/BigInt/);
  });
});

test('the stack comes third, in every error of a chain', () => {
  const failure = new Error('x', { cause: new Error('y') });
  const json = jsonOf(failure);
  expect(Object.keys(json)).toEqual(['name', 'message', 'stack', 'cause']);
  expect([json.stack, json.cause.stack]).toEqual([failure.stack, failure.cause.stack]);
});

test("an error from fs, which is not of Jest's realm", () => {
  let failure;
  try {
    readFileSync('no-such-file');
  } catch (thrown) {
    failure = thrown;
  }
  expect(failure).not.toBeInstanceOf(Error);
  expect(jsonOf(failure)).toMatchObject({
    name: 'Error',
    code: 'ENOENT',
    syscall: 'open',
    stack: failure.stack,
  });
});

test.each(['stringify', 'normalizer'])('the %s form runs each getter and toJSON once', (name) => {
  const toJSON = jest.fn(() => ({ a: 1 }));
  const get = jest.fn(() => ({ toJSON }));
  for (const options of [{}, { safe: true, sortKeys: true, redact: ['b'], maxBytes: 1000 }]) {
    jest.clearAllMocks();
    expect(FORMS[name](options)([withGetter({}, 'field', get)])).toBe('[{"field":{"a":1}}]');
    expect([get.mock.calls.length, toJSON.mock.calls]).toEqual([1, [['field']]]);
  }
});

describe.each([
  ['default options', (options) => options],
  ['forLogging', forLogging],
])("an error's getter, under %s", (_name, optionsWith) => {
  test.each(['details', 'cause'])('runs once, and not at all if %s is redacted', (key) => {
    const get = jest.fn(() => ({ a: 1 }));
    const failure = withGetter(new Error('x'), key, get);
    const write = (options) =>
      FORMS.stringify(optionsWith({ errorStack: false, ...options }))(failure);
    expect(write({ redact: [key] })).toBe(`{${X},"${key}":"[Redacted]"}`);
    expect(get).toHaveBeenCalledTimes(0);
    expect(write({})).toBe(`{${X},"${key}":{"a":1}}`);
    expect(get).toHaveBeenCalledTimes(1);
  });
});

test("an error's getter with a built-in secret name does not run", () => {
  const get = jest.fn();
  const line = FORMS.stringify(forLogging())(withGetter(new Error('x'), 'credentials', get));
  expect([JSON.parse(line).credentials, get.mock.calls]).toEqual(['[Redacted]', []]);
});

test('the normalizer returns a fresh tree of plain data', () => {
  const input = { list: [shared, shared, undefined], zero: -0, gone: undefined };
  const tree = createNormalizer()(input);
  expect(tree).toStrictEqual({ list: [{ n: 1 }, { n: 1 }, null], zero: 0 });
  expect(new Set([shared, ...tree.list]).size).toBe(4);
});
