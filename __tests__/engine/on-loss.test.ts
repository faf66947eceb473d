import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import * as library from '../../lib/index.js';
import {
  check,
  coreOptions,
  graph,
  hostileGraph,
  loggingOptions,
  nativeData,
} from '../support/arbitraries.js';
import { FORMS, outcomeOf, textOf } from '../support/forms.js';
import { forKey, thrower, tie } from '../support/values.js';

const {
  createChunkedStringify,
  createReplacerFunction,
  createStringify,
  platformReplacer,
  restoreJSON,
} = library;
const ALL_FORMS = [
  ...Object.values(FORMS),
  (options) => (value) => [...createChunkedStringify(options)(value)].join('') || undefined,
];

/** The losses that all the forms report. Fails if they differ, or if reporting changes a result. */
function lossesOf(value, options?) {
  const [first, ...rest] = ALL_FORMS.map((form) => {
    const losses = [];
    const onLoss = ({ path, reason }) => losses.push([path, reason]);
    expect(outcomeOf(() => form({ ...options, onLoss })(value))).toEqual(
      outcomeOf(() => form(options)(value)),
    );
    return losses;
  });
  for (const losses of rest) expect(losses).toEqual(first);
  return first;
}

class Vault {
  #key = 1;
  get key() {
    return this.#key;
  }
}
class Cache extends Map {
  limit = 5;
}
class Point {
  x = 1;
  move() {}
}

const LOSSES = [
  [NaN, 'NaN is written as null'],
  [Object(-Infinity), '-Infinity is written as null'],
  [new Date(NaN), 'an invalid Date is written as null'],
  [() => 1, 'a function is not written'],
  [Symbol('s'), 'a symbol is not written'],
  ...Object.entries({
    Promise: Promise.resolve(),
    RegExp: runInNewContext('/a/'),
    Headers: new Headers({ a: 'b' }),
    FormData: new FormData(),
    'Array Iterator': [1].values(),
    ArrayBuffer: new ArrayBuffer(1),
    DataView: new DataView(new ArrayBuffer(1)),
    WeakMap: new WeakMap(),
    ReadableStream: new ReadableStream(),
    Event: new Event('close'),
    Vault: new Vault(),
  }).map(([type, value]) => [value, `an instance of ${type} is written as {}`]),
  [Readable.from([1]), 'an instance of Readable is written as its internals'],
  [Object.assign(new Event('a'), { run() {} }), 'an instance of Event is written as its internals'],
  [new Cache(), 'an instance of Cache is written without its own fields'],
];

test.each(LOSSES)('reports loss %#', (value, reason) => {
  expect(lossesOf({ in: [value] })).toEqual([[['in', '0'], reason]]);
  expect(lossesOf(value)).toEqual([[[], reason]]);
  expect(lossesOf({ in: 1 }, { replacers: [forKey('in', () => value)] })).toEqual([
    [['in'], reason],
  ]);
  expect(lossesOf(Object.assign(new Error('x', { cause: value }), { in: [value] }))).toEqual([]);
  for (const options of [
    { redact: ['in'] },
    { replacers: [forKey('in', () => undefined)] },
    { maxDepth: 1 },
  ])
    expect(lossesOf({ in: [value] }, options)).toEqual([]);
});

test('these are no loss', () => {
  const value = [
    [undefined, -0, null, 1n, , new Date(0), new URL('a:b'), Buffer.from('a'), new Uint8Array(0)],
    [
      {},
      Object.create(null),
      runInNewContext('({})'),
      new Map(),
      new Set(),
      new (class extends Map {})(),
    ],
    [new Point(), new (class Empty {})(), Object.create(Object.create(null)), Object('a')],
    [tie({}, (self) => (self.self = self)), { toJSON: () => null }],
    {
      id: 1,
      toJSON() {
        return { ...this };
      },
    },
  ];
  expect(lossesOf(value)).toEqual([]);
});

test('it sees what a toJSON returns, and what a core replacer that is off leaves', () => {
  expect(lossesOf({ toJSON: () => ({ at: { toJSON: () => new Date(0) } }) })).toEqual([
    [['at'], 'an instance of Date is written as {}'],
  ]);
  expect(lossesOf([new Map(), new Map([[1, 1]])], { useMapReplacer: false })).toEqual([
    [['1'], 'an instance of Map is written as {}'],
  ]);
});

test('a function never changes the text, and all the forms report the same losses', () =>
  check(
    fc.property(
      fc.oneof(graph, nativeData, hostileGraph),
      coreOptions,
      fc.oneof(fc.constant({}), loggingOptions),
      fc.boolean(),
      (value, core, limits, safe) => {
        // Native runs a getter that throws ahead of the replacer, so only finished calls compare.
        const options = { ...core, ...limits, safe };
        fc.pre(ALL_FORMS.every((form) => 'returned' in outcomeOf(() => form(options)([value]))));
        lossesOf([value], options);
      },
    ),
    800,
  ));

const WRAPPERS = {
  field: (inner) => [{ before: 1, field: inner }, 'field'],
  item: (inner) => [[0, inner], '1'],
  entry: (inner) => [new Map([['entry', inner]]), 'entry'],
  member: (inner) => [new Set([inner]), '0'],
  instance: (inner) => [Object.assign(new Point(), { y: inner }), 'y'],
  toJSON: (inner) => [{ toJSON: () => ({ json: inner }) }, 'json'],
};

test('a loss that is planted anywhere is reported once, with its path', () =>
  check(
    fc.property(
      fc.constantFrom(...LOSSES),
      fc.array(fc.constantFrom(...Object.values(WRAPPERS)), { maxLength: 14, size: 'max' }),
      ([lost, reason], wrappers) => {
        const path = [];
        const value = wrappers.reduce((inner, wrap) => {
          const [outer, key] = wrap(inner);
          path.unshift(key);
          return outer;
        }, lost);
        expect(lossesOf(value)).toEqual([[path, reason]]);
        for (const form of ALL_FORMS)
          expect(() => form({ onLoss: 'throw' })(value)).toThrow(
            `at ${['$', ...path].join('.')}: ${reason}`,
          );
      },
    ),
  ));

test("'throw' names the place and a remedy that works", () => {
  const body = new FormData();
  body.append('name', 'ada');
  const write = (value) => () => createStringify({ onLoss: 'throw' })(value);
  expect(write({ body })).toThrow(
    new TypeError(
      'smart-replacer: data would be lost at $.body: an instance of FormData is written as {}; add platformReplacer to the option replacers',
    ),
  );
  expect(textOf({ body }, { onLoss: 'throw', replacers: [platformReplacer] })).toBe(
    '{"body":{"name":"ada"}}',
  );
  expect(write(Promise.resolve())).toThrow('await it, or use createAsyncStringify');
  expect(write(new Vault())).toThrow('add a custom replacer');
});

test("under safe, 'throw' leaves a marker, and a function that throws changes nothing", () => {
  expect(textOf([NaN], { safe: true, onLoss: 'throw' })).toMatch(
    /^\["\[Unreadable: .*NaN is written as null/,
  );
  expect(textOf([NaN], { safe: true, onLoss: thrower('mine') })).toBe('[null]');
  expect(() => createStringify({ onLoss: thrower('mine') })([NaN])).toThrow('mine');
});

describe('the patch', () => {
  afterEach(restoreJSON);

  test('takes a function, which may log the loss', () => {
    const lines = [];
    createReplacerFunction({
      monkeyPatchJSON: true,
      onLoss: (loss) => lines.push(JSON.stringify(loss)),
    });
    const texts = [JSON.stringify({ a: /a/ }), JSON.stringify([NaN])];
    restoreJSON();
    expect(texts).toEqual(['{"a":{}}', '[null]']);
    expect(lines.map((line) => JSON.parse(line).path)).toEqual([['a'], ['0']]);
  });

  test("refuses 'throw'", () => {
    expect(() => createReplacerFunction({ monkeyPatchJSON: true, onLoss: 'throw' })).toThrow(
      'pass a function as onLoss',
    );
    expect(restoreJSON()).toBe(false);
  });
});
