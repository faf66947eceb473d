import { createNormalizer, createStringify, forLogging } from '../../lib/index.js';
import { textOf } from '../support/forms.js';
import { runModule } from '../support/processes.js';
import { nest, times } from '../support/values.js';

const CALLS = {
  replacer: 'JSON.stringify(value, library.createReplacer())',
  patch: '(library.createReplacer({ monkeyPatchJSON: true }), JSON.stringify(value))',
};

/** Prints the expression `use`, or what it throws, in a process of its own. */
const run = (makeValue, use, heap = 2048) =>
  runModule(
    `import * as library from 'smart-replacer';
    const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
    const double = (leaf, pair) => times(40, () => 0).reduce(pair, leaf);
    const value = ${makeValue};
    try { console.log(${use}); } catch (error) { console.log(String(error)); }`,
    `--max-old-space-size=${heap}`,
  );

const ENDLESS = {
  'doubling arrays': 'double([], (half) => [half, half])',
  'doubling Sets': 'double([], (half) => new Set([half, [half]]))',
  'doubling arrays with wide leaves': 'double(Array(1e6).fill(1), (half) => [half, half])',
  'the same with records for leaves, which a toJSON keeps from a forecast':
    'double(((leaf) => ({ toJSON: () => leaf }))(JSON.parse(`{${times(1000, (id) => `"k${id}":1`)}}`)), (half) => [half, half])',
  'a getter that makes new objects':
    '(function make(depth) { return { row: Array(30).fill(0), get next() { return depth && [make(depth - 1), make(depth - 1)]; } }; })(40)',
  'a toJSON that makes new objects':
    '(function make(depth) { return { toJSON: () => depth && [make(depth - 1), make(depth - 1)] }; })(40)',
  'a toJSON that makes a wide array at every level':
    '(function make() { return { toJSON: () => [Array(1e6).fill(0), make()] }; })()',
  'an iterator without end':
    'Object.assign(new (class extends Set { get size() { return 0; } })([1]), { *[Symbol.iterator]() { for (;;) yield 1; } })',
};

const IN_MEMORY = {
  'a Buffer': '{ upload: Buffer.alloc(14e6, 7) }',
  rows: 'times(1.3e6, (id) => ({ id, a: 1, b: 2, c: 3, d: 4, e: 5, f: null, g: "x" }))',
  'rows that share an object': `(() => {
    const shared = times(20, Number);
    return times(7e5, (id) => ({ id, shared }));
  })()`,
  'rows that share an array':
    '((days) => times(40_000, (id) => ({ id, days })))(Array(365).fill(0))',
  'a grid of one row': 'Array(3300).fill(Array(3300).fill(0))',
  'series in private fields': `times(2000, () => new (class {
    #hours = Array(8760).fill(1);
    toJSON() { return this.#hours; }
  })())`,
  'rows that point to a few wide records': `((categories) => times(2e5, (id) => ({ id, category: categories[id % 50] })))(
    times(50, () => Object.fromEntries(times(100, (index) => ['f' + index, index]))))`,
  'rows in private fields, behind toJSON': `(() => {
    class Box { #data; constructor(data) { this.#data = data; } toJSON() { return this.#data; } }
    return new Box({ rows: times(1.1e6, (id) => new Box([id, 1, 2, 3, 4, 5, 6, 7, 8, 9])) });
  })()`,
};

describe('ceilings', () => {
  describe.each(Object.entries(CALLS))('%s', (_form, call) => {
    test.each(Object.entries(ENDLESS))('refuses %s in a heap of 1 GB', (_name, makeValue) =>
      expect(run(makeValue, call, 1000)).toMatch(
        /^RangeError: .*10000000 values.*maxBytes.*in memory/,
      ),
    );

    test.each(Object.entries(IN_MEMORY))('writes %s as native does', (_name, makeValue) =>
      expect(run(makeValue, `JSON.stringify(value) === ${call}`)).toBe('true\n'),
    );
  });

  test('a doubling graph is written if it stays under the ceiling, or if a replacer cuts it', () => {
    const doubled = (levels) => nest(levels, (half) => [half, half], 0);
    expect(createStringify()(doubled(21))).toBe(JSON.stringify(doubled(21)));
    const replacers = [{ canHandle: (_key, _value, { depth }) => depth === 19, replace: () => 0 }];
    expect(createStringify({ replacers })(doubled(40))).toBe(JSON.stringify(doubled(19)));
  });

  test('a Set of over ten million items is written whole', () =>
    expect(
      run('new Set(times(10_000_005, Number))', `JSON.stringify([...value]) === ${CALLS.patch}`),
    ).toBe('true\n'));

  test('Infinity lifts each one', () => {
    expect(createStringify({ maxDepth: Infinity })(nest(100_000))).toHaveLength(200_001);
    expect(createNormalizer({ maxDepth: Infinity })(nest(100_000))).toHaveLength(1);
    expect(createStringify({ maxBytes: Infinity })(new Array(10_000_001))).toHaveLength(50_000_006);
  });

  test('safe cuts with a marker instead', () => {
    expect(textOf(nest(2001), { safe: true })).toBe(
      `${'['.repeat(2000)}"[Array]"${']'.repeat(2000)}`,
    );
    expect(createStringify({ safe: true })(new Array(30_000_010)).slice(-30)).toMatch(
      /,null,"\[10 more items]"]$/,
    );
  });
});

test('every form works after a text that was too long for a string', () => {
  const output = runModule(`import { createReplacer, createStringify } from 'smart-replacer';
    createReplacer({ monkeyPatchJSON: true });
    const huge = Array(4.6e6).fill('x'.repeat(120));
    try { createStringify()(huge); } catch (error) { console.log(error.name); }
    console.log(createStringify()(new Set([1])), JSON.stringify(new Set([2])));`);
  expect(output).toBe('RangeError\n[1] [2]\n');
});

test('cutting wide, deep, shared objects takes bounded work', () => {
  let opened = 0;
  const wide = (inner) =>
    new Proxy(Object.fromEntries(times(200, (index) => [`k${index}`, inner])), {
      ownKeys: (target) => (opened++, Object.keys(target)),
    });
  const line = createStringify(forLogging())({ data: nest(20, wide), level: 50 });
  expect(JSON.parse(line)).toMatchObject({ data: { k0: {} }, level: 50 });
  expect(opened).toBeLessThan(60_000);
});
