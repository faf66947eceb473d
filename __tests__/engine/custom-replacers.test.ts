import { forLogging, replacerFor } from '../../lib/index.js';
import { jsonOf, textOf } from '../support/forms.js';
import { forKey, tie } from '../support/values.js';

const textWith = (value, ...replacers) => textOf(value, { replacers, errorStack: false });

test('they see a value before its toJSON, at the root too', () => {
  const asNumber = replacerFor(Date, Number);
  expect(textWith(new Date(5), asNumber)).toBe('5');
  expect(
    textWith(
      { a: [new Date(5)], m: new Map([['k', new Date(6)]]), s: new Set([new Date(7)]) },
      asNumber,
    ),
  ).toBe('{"a":[5],"m":{"k":6},"s":[7]}');
  expect(textWith(new Error('x', { cause: new Date(5) }), asNumber)).toContain('"cause":5');
});

test("they see toJSON's result when none took the value", () => {
  const upper = {
    canHandle: (_key, value) => typeof value === 'string',
    replace: (_key, value) => value.toUpperCase(),
  };
  expect(textWith([{ toJSON: () => 'a' }], upper)).toBe('["A"]');
});

test('the first match wins, ahead of the core replacers', () => {
  expect(
    textWith(
      [new Set()],
      replacerFor(Set, () => 1),
      replacerFor(Set, () => 2),
    ),
  ).toBe('[1]');
});

test('they are called as methods', () => {
  class Scale {
    #factor = 10;
    canHandle(_key, value) {
      return typeof value === typeof this.#factor;
    }
    replace(_key, value) {
      return value * this.#factor;
    }
  }
  expect(textWith([1], new Scale())).toBe('[10]');
});

test('a result is not offered again, but its children are', () => {
  const increment = {
    canHandle: (_key, value) => typeof value === 'number',
    replace: (_key, value) => value + 1,
  };
  expect(
    textWith(
      { a: 1, b: true },
      increment,
      forKey('b', () => [1]),
    ),
  ).toBe('{"a":2,"b":[2]}');
});

test.each([
  [new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [new Map([['k', 1n]]), '{"k":"1"}'],
  [new Set([1]), '[1]'],
  [new Error('x'), '{"name":"Error","message":"x"}'],
  [1n, '"1"'],
])('the result %p is written properly', (result, text) => {
  expect(
    textWith(
      { a: 0 },
      forKey('a', () => result),
    ),
  ).toBe(`{"a":${text}}`);
});

test('undefined omits a key, and is null in an array', () => {
  expect(
    textWith(
      { 0: 1, list: [1] },
      forKey('0', () => undefined),
    ),
  ).toBe('{"list":[null]}');
});

test('returning the value itself leaves it as native treats it', () => {
  const same = forKey('a', (value) => value);
  expect(textWith({ a: new Set([1]), b: new Set([1]) }, same)).toBe('{"a":{},"b":[1]}');
  expect(textWith({ a: new Date(0) }, same)).toBe('{"a":"1970-01-01T00:00:00.000Z"}');
});

test('they can take a Buffer inside an error', () => {
  const failure = new Error('x', { cause: Buffer.from('hi') });
  expect(textWith(failure, replacerFor(Buffer, String))).toContain('"cause":"hi"');
});

test('the context gives depth and path, and keys are strings', () => {
  const where = {
    canHandle: (_key, value) => value === 0,
    replace: (key, _value, { depth, path }) => JSON.stringify([key, depth, path]),
  };
  const json = jsonOf({ a: [new Map([['k', 0]])], '': { '': 0 } }, { replacers: [where] });
  expect(JSON.parse(json.a[0].k)).toEqual(['k', 3, ['a', '0', 'k']]);
  expect(JSON.parse(json[''][''])).toEqual(['', 2, ['', '']]);
  expect(JSON.parse(jsonOf(0, { replacers: [where] }))).toEqual(['', 0, []]);
});

test('a context keeps its path after the call has moved on', () => {
  const contexts = [];
  textWith(
    { a: { b: 1 }, c: { d: 1 } },
    forKey('b', (_value, context) => contexts.push(context) && 1),
  );
  expect(contexts.map(({ path }) => path)).toEqual(Array(3).fill(['a', 'b']));
});

test('a cycle through a replacer that copies is marked', () => {
  const node = tie({ id: 1 }, (self) => (self.next = self));
  expect(
    textWith(
      node,
      replacerFor(Object, (value) => ({ ...value })),
    ),
  ).toBe('{"id":1,"next":"[Circular]"}');
});

test('a replacer that wraps its value is no cycle', () => {
  expect(
    textWith(
      { id: 1 },
      forKey('', (data) => ({ data })),
    ),
  ).toBe('{"data":{"id":1}}');
});

test.each([
  [BigInt, 7n],
  [String, 'a'],
  [Number, NaN],
  [Boolean, false],
  [Symbol, Symbol('s')],
])('replacerFor(%p) takes the primitive and its box, and no other value', (type, primitive) => {
  const replacer = replacerFor(type, (value) => typeof value);
  expect(jsonOf([primitive, Object(primitive), null], { replacers: [replacer] })).toEqual([
    typeof primitive,
    'object',
    null,
  ]);
});

test('a replacer runs whatever other methods it has', () => {
  const replacer = { ...forKey('a', () => 2), createGuard: () => ({}), request: {} };
  expect(textWith({ a: 1 }, replacer)).toBe('{"a":2}');
  expect(textOf({ a: 1 }, forLogging({ replacers: [replacer] }))).toBe('{"a":2}');
});
