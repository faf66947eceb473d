import fc from 'fast-check';
import { createReplacerFunction, forLogging, replacerFor, restoreJSON } from '../lib/index.js';
import { check, nativeData } from './support/arbitraries.js';
import { outcomeOf } from './support/forms.js';
import { runModule } from './support/processes.js';
import { tie } from './support/values.js';

const native = JSON.stringify;
const patch = (options?) => createReplacerFunction({ monkeyPatchJSON: true, ...options });

afterEach(() => {
  restoreJSON();
  JSON.stringify = native;
});

test('the factory patches with its options, and still returns the replacer', () => {
  const replacer = patch({ replacers: [replacerFor(Date, Number)] });
  expect(JSON.stringify([new Date(5), new Set([1n])])).toBe('[5,["1"]]');
  expect(native(new Date(5), replacer)).toBe('5');
});

test('a function or array replacer goes to the original', () => {
  patch();
  const value = { a: new Set([1]), b: 2 };
  expect(JSON.stringify(value, (_key, each) => each)).toBe('{"a":{},"b":2}');
  expect(JSON.stringify(value, ['a'], 1)).toBe('{\n "a": {}\n}');
});

test('any other second argument gets our rules', () => {
  patch();
  for (const other of [undefined, null, 0, false, 'a', {}])
    expect(JSON.stringify(new Set([1]), other)).toBe('[1]');
  expect([new Set([1]), new Set([2])].map(JSON.stringify)).toEqual(['[1]', '[2]']);
});

test('the wrapper looks native', () => {
  const before = Object.getOwnPropertyDescriptor(JSON, 'stringify');
  patch();
  expect(JSON.stringify).not.toBe(native);
  expect({ ...Object.getOwnPropertyDescriptor(JSON, 'stringify'), value: native }).toEqual(before);
  expect(Object.getOwnPropertyDescriptors(JSON.stringify)).toEqual(
    Object.getOwnPropertyDescriptors(native),
  );
  expect(() => new JSON.stringify(1)).toThrow('not a constructor');
});

test('patching again replaces the patch, and one restore undoes it', () => {
  expect(restoreJSON()).toBe(false);
  patch({ replacers: [replacerFor(Set, () => 'first')] });
  patch();
  expect(JSON.stringify(new Set())).toBe('[]');
  expect([restoreJSON(), JSON.stringify, restoreJSON()]).toEqual([true, native, false]);
});

test("someone else's later wrapper stays, and ours passes through", () => {
  patch();
  const ours = JSON.stringify;
  const theirs = (JSON.stringify = (...input) => ours(...input));
  expect([restoreJSON(), JSON.stringify]).toEqual([true, theirs]);
  expect(JSON.stringify(new Set([1]))).toBe('{}');
  patch();
  expect(JSON.stringify(new Set([1]))).toBe('[1]');
  expect([restoreJSON(), JSON.stringify]).toEqual([true, theirs]);
});

test.each([
  { redact: ['a'] },
  { maxDepth: 5 },
  { maxItems: 0 },
  { maxStringLength: 5 },
  { maxBytes: 500 },
  forLogging(),
])('refuses lossy options (%#)', (options) => {
  expect(() => patch(options)).toThrow(TypeError);
  expect(() => patch(options)).toThrow(
    /request bodies, caches and signed payloads; use createStringify/,
  );
  expect(JSON.stringify).toBe(native);
});

test('accepts options that lose nothing', () => {
  patch({ redact: [], maxDepth: Infinity, maxBytes: Infinity, safe: true });
  expect(JSON.stringify(1n)).toBe('"1"');
});

test('a frozen JSON gives a clear error and changes nothing', () => {
  const output = runModule(`import { createReplacerFunction, restoreJSON } from 'smart-replacer';
    Object.freeze(JSON);
    try { createReplacerFunction({ monkeyPatchJSON: true }); } catch (error) { console.log(String(error)); }
    console.log(JSON.stringify(new Set()), restoreJSON());`);
  expect(output).toBe(
    'TypeError: smart-replacer: cannot patch JSON.stringify: it is frozen\n{} false\n',
  );
});

test('only the register entry has a side effect, and the ESM and CJS copies share one patch', () => {
  const output = runModule(`import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const native = JSON.stringify, globals = Reflect.ownKeys(globalThis).length;
    const { restoreJSON } = await import('smart-replacer');
    await import('smart-replacer/reversible');
    console.log(JSON.stringify === native, Reflect.ownKeys(globalThis).length === globals);
    await import('smart-replacer/register');
    require('smart-replacer/register');
    console.log(JSON.stringify(new Set([1])), restoreJSON(), JSON.stringify === native, require('smart-replacer').restoreJSON());`);
  expect(output).toBe('true true\n[1] true true false\n');
});

describe("ECMAScript's steps", () => {
  beforeEach(() => patch({ useBigIntReplacer: false, onCircular: 'throw' }));

  const expectNative = (...input) =>
    expect(outcomeOf(() => JSON.stringify(...input))).toEqual(outcomeOf(() => native(...input)));

  test('hold for generated values and spaces', () => {
    const space = fc.constantFrom(
      undefined,
      null,
      true,
      {},
      [],
      2,
      3.9,
      -1,
      99,
      NaN,
      '',
      '--',
      'abcdefghijklm',
      Object(2),
      Object('-'),
      1n,
      Symbol(),
    );
    check(fc.property(nativeData, space, (value, space) => expectNative(value, null, space)));
  });

  const lengthOf = (length) =>
    new Proxy([], {
      get: (_target, key) => (key === 'length' ? length : key === 'toJSON' ? undefined : 1),
    });

  test.each([
    ['a BigInt', [1n]],
    ['a boxed BigInt', [Object(1n)]],
    ['a cycle', tie([], (self) => self.push({ self }))],
    ['a cycle made by toJSON', tie({}, (self) => (self.a = { toJSON: () => self }))],
    ['a Number with its own valueOf', Object.assign(Object(1), { valueOf: () => 2 })],
    ['a String with its own toString', Object.assign(Object('a'), { toString: () => 'b' })],
    ['a Boolean with its own valueOf', Object.assign(Object(true), { valueOf: () => false })],
    ['a Number with a false tag', Object.assign(Object(1), { [Symbol.toStringTag]: 'Map' })],
    ['a false Number', Object.create(Number.prototype)],
    ['a proxy of a Number', new Proxy(Object(1), {})],
    ['a toJSON that is no function', { toJSON: 1 }],
    ['a toJSON whose result has one', { toJSON: () => ({ toJSON: () => 1, a: 2 }) }],
    ['a length that is text', lengthOf('2')],
    ['a length that is negative', lengthOf(-1)],
    ['a length that is a BigInt', lengthOf(1n)],
    [
      'arguments',
      (function () {
        return arguments; // eslint-disable-line prefer-rest-params
      })(1),
    ],
  ])('hold for %s', (_what, value) => expectNative(value));

  test('hold for BigInt.prototype.toJSON', () => {
    BigInt.prototype.toJSON = function (key) {
      return `${key}:${this}`;
    };
    try {
      expect(JSON.stringify({ a: 1n })).toBe('{"a":"a:1"}');
    } finally {
      delete BigInt.prototype.toJSON;
    }
  });

  test('hold for data that changes while it is written', () => {
    const make = () => {
      const list = [{ toJSON: () => list.splice(2).length }, 2, 3];
      return {
        get a() {
          delete this.b;
          this.z = 1;
          return list;
        },
        b: 1,
        c: 2,
      };
    };
    expect(JSON.stringify(make())).toBe(native(make()));
  });

  test('read fields in the order that native does', () => {
    const trace = (stringify) => {
      const reads = [];
      const watch = (target) =>
        new Proxy(target, {
          get: (_target, key) => (typeof key === 'string' && reads.push(key), target[key]),
          ownKeys: () => (reads.push('keys'), Reflect.ownKeys(target)),
        });
      stringify(
        watch({ a: watch([1, watch({ b: 2 })]), c: 3 }),
        null,
        Object.assign(Object(1), { valueOf: () => reads.push('space') }),
      );
      return reads;
    };
    expect(trace(JSON.stringify)).toEqual(trace(native));
  });
});
