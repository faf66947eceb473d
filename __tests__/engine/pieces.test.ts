import fc from 'fast-check';
import { chunksOf, compileRules, stringifyValue } from '../../lib/engine/index.js';
import {
  createChunkedStringify,
  createNormalizer,
  createStringify,
  forLogging,
} from '../../lib/index.js';
import {
  check,
  coreOptions,
  graph,
  hostileGraph,
  loggingOptions,
  nativeData,
  nativeGraph,
} from '../support/arbitraries.js';
import { outcomeOf } from '../support/forms.js';
import { nest, thrower, times, withGetter } from '../support/values.js';

/** From one value in a piece to about ten, so that a piece can end anywhere. */
const pieceLength = fc.integer({ min: 1, max: 200 });
const space = fc.oneof(
  fc.constant(undefined),
  fc.double({ min: -2, max: 12 }),
  fc.constantFrom('', '\t', '→', '0123456789abc', '\n', ' \n', '$&', '"', '\0'),
);

/** Rows that are wide or have integer keys are written by hand. */
const withRows = (values) =>
  fc.oneof(
    values,
    fc
      .tuple(fc.array(values, { minLength: 1, maxLength: 3 }), fc.constantFrom('k', '"', ''))
      .map(([some, prefix]) =>
        times(3, (row) =>
          Object.fromEntries(
            times(70, (index) => [prefix + index, index % 9 ? index + row : some[index % 2]]),
          ),
        ),
      ),
  );

/** The whole text and the joined chunks, both written in pieces of this length. */
function textsOf(value, options, indent, length) {
  const rules = compileRules(options);
  return [
    outcomeOf(() => stringifyValue(rules, value, indent, length / 16)),
    outcomeOf(() => [...chunksOf(rules, value, indent, length)].join('') || undefined),
  ];
}

test("for ordinary data, the text and the chunks are native's bytes, with any space", () =>
  check(
    fc.property(
      withRows(fc.oneof(nativeData, nativeGraph)),
      space,
      pieceLength,
      (value, indent, length) => {
        const native = outcomeOf(() => JSON.stringify(value, null, indent));
        fc.pre('returned' in native);
        expect(textsOf(value, {}, indent, length)).toEqual([native, native]);
      },
    ),
    1500,
  ));

const options = fc
  .tuple(coreOptions, fc.oneof(fc.constant({}), loggingOptions), fc.record({ safe: fc.boolean() }))
  .map((parts) => Object.assign({}, ...parts));
const values = withRows(fc.oneof(graph, hostileGraph));

test('for any data and options, both are the text of the whole copy', () =>
  check(
    fc.property(values, options, space, pieceLength, (value, given, indent, length) => {
      const whole = outcomeOf(() => JSON.stringify(createNormalizer(given)(value), null, indent));
      expect(textsOf(value, given, indent, length)).toEqual([whole, whole]);
    }),
    1500,
  ));

test('getters, toJSON and canHandle are called as they are for the whole copy', () =>
  check(
    fc.property(values, options, pieceLength, (value, given, length) => {
      const calls = [];
      const spied = (name) => ({
        toJSON: (key) => (calls.push(['toJSON', name, key]), [value, name]),
      });
      const root = times(3, (name) =>
        withGetter({ before: value }, 'got', () => (calls.push(['get', name]), spied(name))),
      );
      const spy = {
        canHandle: (key, each, { path }) => !calls.push([key, typeof each, path.join()]),
        replace: () => undefined,
      };
      const all = { ...given, replacers: [spy, ...(given.replacers ?? [])] };
      outcomeOf(() => createNormalizer(all)(root));
      const expected = calls.splice(0);
      textsOf(root, all, undefined, length);
      expect(calls).toEqual([...expected, ...expected]);
    }),
    200,
  ));

test('keys that lose a secret stay apart, and the marker comes last, across pieces', () => {
  const keys = [...times(6, (index) => `token=a1b2c3d4e${index}`), '...', 'z'];
  const value = Object.fromEntries(keys.map((key, index) => [key, [index]]));
  const given = forLogging({ maxBytes: Infinity, maxItems: 7 });
  const whole = createNormalizer(given)(value);
  expect(Object.keys(whole)).toHaveLength(8);
  const returned = JSON.stringify(whole);
  expect(textsOf(value, given, undefined, 1)).toEqual([{ returned }, { returned }]);
});

test('a toJSON on Array.prototype runs once for each array', () => {
  Array.prototype.toJSON = function () {
    return ['once', ...this];
  };
  try {
    const value = { a: [[1], [2, [3]]], 1: [] };
    const returned = JSON.stringify(value, null, 1);
    for (const length of [1, 40, 100])
      expect(textsOf(value, {}, 1, length)).toEqual([{ returned }, { returned }]);
  } finally {
    delete Array.prototype.toJSON;
  }
});

describe('createChunkedStringify', () => {
  const toChunks = createChunkedStringify();
  const rows = times(20_000, (id) => ({ id: BigInt(id), tags: new Set(['a']) }));

  test.each([
    ['an array', rows],
    ['a Set', new Set(rows)],
    ['a Map', new Map(rows.map((row) => [`k${row.id}`, row]))],
    ['a Map as pairs', new Map(rows.map((row) => [row, 1]))],
    ['an object', { ...rows }],
    ['long strings', times(100, () => 'x'.repeat(20_000))],
    ['long keys', Object.fromEntries(times(100, (id) => ['x'.repeat(10_000) + id, id]))],
    ['deep nesting', nest(1500, (inner) => [1, inner, 2], rows)],
  ])('writes %s in short chunks', (_name, value) => {
    const chunks = [...toChunks(value)];
    expect(chunks.length).toBeGreaterThan(10);
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(100_000);
    expect(chunks.join('')).toBe(JSON.stringify(createNormalizer()(value)));
  });

  test('a chunk of the longest numbers has at most 120,000 characters', () => {
    const lengths = [...toChunks(Array(20_000).fill(-0.0000012345678901234567))].map(
      ({ length }) => length,
    );
    expect(Math.max(...lengths)).toBeLessThan(120_000);
  });

  test('gives no chunk for a value that JSON omits, and never an empty one', () => {
    expect([undefined, thrower, Symbol()].flatMap((value) => [...toChunks(value)])).toEqual([]);
    const omitted = Object.fromEntries(times(20_000, (id) => [`k${id}`, undefined]));
    expect([...toChunks(omitted)]).toEqual(['{', '}']);
  });

  test('takes the options of createStringify, and checks them at once', () => {
    for (const given of [{ space: 2 }, { maxBytes: 300 }, forLogging()])
      expect([...createChunkedStringify(given)(rows)].join('')).toBe(createStringify(given)(rows));
    expect(() => createChunkedStringify({ spaces: 2 })).toThrow('did you mean "space"?');
  });

  test('reads only what the next chunk needs', () => {
    let reads = 0;
    const chunks = toChunks(times(50_000, () => ({ toJSON: () => reads++ })));
    expect(reads).toBe(0);
    const written = JSON.parse(`${chunks.next().value}]`);
    expect([reads, reads < 5000]).toEqual([written.length, true]);
  });

  test('several can be under way on one value, and one can be abandoned', () => {
    const [abandoned, ...all] = times(3, () => toChunks(rows));
    abandoned.next();
    const texts = ['', ''];
    for (const chunk of all[0]) {
      texts[0] += chunk;
      texts[1] += all[1].next().value;
    }
    expect(texts).toEqual(Array(2).fill(createStringify()(rows)));
  });

  test('a failure is thrown by the step that meets it, with its path', () => {
    const value = { rows: [...rows] };
    value.rows.push(value);
    const chunks = createChunkedStringify({ onCircular: 'throw' })(value);
    expect(chunks.next().value).toMatch(/^\{"rows":\[\{"id":"0"/);
    expect(() => [...chunks]).toThrow('circular structure at $.rows.20000');
    expect(chunks.next().done).toBe(true);
  });
});
