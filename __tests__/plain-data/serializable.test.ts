import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { findUnserializable, isSerializable } from '../../lib/index.js';
import { check, CONTAINERS, graphsOf, hostileGraph } from '../support/arbitraries.js';
import { outcomeOf } from '../support/forms.js';
import { nest, revokedProxy, thrower, tie, withGetter } from '../support/values.js';

class Money {}
const pathsOf = (value) => findUnserializable(value).map(({ path }) => path);

test.each([
  ['undefined', undefined, [], /undefined/],
  ['NaN', NaN, [], /NaN/],
  ['Infinity', Infinity, [], /Infinity/],
  ['-0', -0, [], /-0/],
  ['a function', () => {}, [], /function/],
  ['a symbol', Symbol(), [], /symbol/],
  ['a BigInt', 1n, [], /BigInt/],
  ['an instance', new Money(), [], /Money/],
  ['a Date', new Date(0), [], /Date/],
  ['an array subclass', new (class List extends Array {})(), [], /List/],
  ['inherited fields', Object.create({ a: 1 }), [], /instance/],
  ['a hidden toJSON', Object.defineProperty({}, 'toJSON', { value: () => 1 }), [], /toJSON/],
  ['a revoked proxy', { proxy: revokedProxy() }, ['proxy'], /throws/],
  ['a hole', [1, , 3], ['1'], /hole/],
  ['a billion holes', new Array(1e9), ['0'], /1000000000 holes/],
  ['a symbol key', { [Symbol('s')]: 1 }, ['Symbol(s)'], /symbol key/],
  ['a named key on an array', Object.assign([1], { total: 1 }), ['total'], /named key/],
  ['a cycle', tie({}, (self) => (self.a = [self])), ['a', '0'], /circular/],
  ['a throwing getter', withGetter({}, 'a', thrower('no')), ['a'], /throws: no/],
])('%s is found', (_what, x, path, reason) => {
  expect([isSerializable(x), isSerializable({ x })]).toEqual([false, false]);
  expect(findUnserializable({ x })).toEqual([
    { path: ['x', ...path], reason: expect.stringMatching(reason) },
  ]);
});

test.each([
  ['primitives', [null, '', '\ud800', 0, true]],
  ['a null prototype', Object.create(null)],
  ['another realm', runInNewContext('({ a: [{}] })')],
  ['awkward keys', JSON.parse('{"__proto__":1,"constructor":2,"toJSON":3,"":4}')],
  ['a hidden field', Object.defineProperty({}, Symbol(), { value: () => {} })],
  ['2,500 levels, which native manages', nest(2500)],
])('%s is fine', (_what, value) =>
  expect([isSerializable(value), findUnserializable(value)]).toEqual([true, []]),
);

test('every place is listed, in order', () => {
  expect(pathsOf({ a: [undefined, 1, , NaN], b: { c: 1n }, d: 1 })).toEqual([
    ['a', '0'],
    ['a', '2'],
    ['a', '3'],
    ['b', 'c'],
  ]);
});

test('a shared object is checked once', () => {
  const get = jest.fn(() => 1);
  expect(isSerializable(nest(60, (inner) => [inner, inner], withGetter({}, 'a', get)))).toBe(true);
  expect(get).toHaveBeenCalledTimes(1);
});

test('nesting that overflows native is found, endless nesting too', () => {
  const endless = () => withGetter({}, 'next', endless);
  expect([isSerializable(nest(200_000)), isSerializable(endless())]).toEqual([false, false]);
});

test('it agrees with an actual round trip', () => {
  const leaf = fc.oneof(
    {
      arbitrary: fc.jsonValue({ maxDepth: 1 }).map((json) => JSON.parse(JSON.stringify(json))),
      weight: 6,
    },
    fc.constantFrom(undefined, NaN, -0, 1n, [,], new Date(0), new Map(), new Money()),
  );
  const verdicts = new Set();
  check(
    fc.property(graphsOf({ object: CONTAINERS.object, array: CONTAINERS.array }, leaf), (value) => {
      const comesBack = isDeepStrictEqual(
        outcomeOf(() => JSON.parse(JSON.stringify(value))),
        { returned: value },
      );
      verdicts.add(comesBack);
      expect([isSerializable(value), pathsOf(value).length === 0]).toEqual([comesBack, comesBack]);
    }),
    2000,
  );
  expect(verdicts.size).toBe(2);
});

test('it never throws', () =>
  check(
    fc.property(hostileGraph, (value) =>
      expect(isSerializable(value)).toBe(pathsOf(value).length === 0),
    ),
  ));
