import { createStringify } from '../../lib/index.js';
import { textOf } from '../support/forms.js';
import { runModule } from '../support/processes.js';
import { nest, thrower } from '../support/values.js';

const stringify = createStringify();

test('a text is whole after calls from inside it, failed ones too', () => {
  const toJSON = () => {
    expect(() => stringify(['partial', { toJSON: thrower('no') }])).toThrow('no');
    return stringify({ inner: 1 });
  };
  expect(stringify(['before', { toJSON }, 'after'])).toBe('["before","{\\"inner\\":1}","after"]');
});

test("it needs no TextDecoder, which Jest's jsdom environment lacks", () => {
  const output = runModule(`delete globalThis.TextDecoder;
    const { createStringify } = await import('smart-replacer');
    const rows = Array.from({ length: 9000 }, (_, id) => ({ id, name: id % 5000 ? 'a' : 'é' }));
    console.log(createStringify()(rows) === JSON.stringify(rows));`);
  expect(output).toBe('true\n');
});

test.each([[Object], [Array]])('a toJSON on the prototype of %p runs once', (type) => {
  const value = { list: [1, [2]], inner: {} };
  const write = (run) => {
    type.prototype.toJSON = function () {
      return Array.isArray(this) ? [...this, 'end'] : { ...this, runs: (this.runs ?? 0) + 1 };
    };
    try {
      return run();
    } finally {
      delete type.prototype.toJSON;
    }
  };
  const native = write(() => JSON.stringify(value));
  expect(native).toContain('[2,"end"]');
  for (const options of [{}, { safe: true, maxBytes: 1000 }]) {
    expect(write(() => textOf(value, options))).toBe(native);
  }
});

test('a setter on Object.prototype takes no field', () => {
  const value = { should: 1, map: new Map([['should', 2]]) };
  Object.defineProperty(Object.prototype, 'should', { set() {}, configurable: true });
  try {
    expect(textOf(value)).toBe('{"should":1,"map":{"should":2}}');
  } finally {
    delete Object.prototype.should;
  }
});

test.each([undefined, 1, '→'])('data too deep for native is written, with space %p', (space) => {
  const core = { list: [1, 'é"', null, {}, []], '"': true };
  const levels = 9000;
  const lineAt = (level) => (space ? `\n${(space === 1 ? ' ' : space).repeat(level)}` : '');
  let expected = JSON.stringify(core, null, space).replaceAll('\n', lineAt(levels));
  for (let level = levels; level > 0; level--) {
    expected = `[${lineAt(level)}${expected}${lineAt(level - 1)}]`;
  }
  const value = nest(levels, undefined, core);
  expect(createStringify({ maxDepth: Infinity, space })(value) === expected).toBe(true);
});

test.each([
  ['an object', 'createNormalizer()(rows)'],
  ['an object with sorted keys', 'createNormalizer({ sortKeys: true, redact: ["a"] })(rows)'],
  ['a Map', 'createNormalizer()(rows.map((row) => new Map(Object.entries(row).reverse())))'],
  ['the reversible format', 'encode(rows)'],
])(
  'the copy of %s takes memory by the number of its integer keys, not by their size',
  (_what, copy) => {
    const bytesPerRow = runModule(
      `import { createNormalizer } from 'smart-replacer';
    import { encode } from 'smart-replacer/reversible';
    const rows = JSON.parse('[' + Array(10000).fill('{"0":1,"200":9,"404":2,"500":1}') + ']');
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    const copy = ${copy};
    console.log(JSON.stringify(copy) === JSON.stringify(rows) && (heap() - before) / copy.length);`,
      '--expose-gc',
    );
    expect(Number(bytesPerRow)).toBeLessThan(1000);
  },
);
