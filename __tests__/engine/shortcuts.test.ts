import fc from 'fast-check';
import {
  chunksOf,
  compileRules,
  copyValue,
  createCallback,
  stringifyValue,
} from '../../lib/engine/index.js';
import { forLogging, forResponses, platformReplacer } from '../../lib/index.js';
import { asTyped, structuresWith, S, TEXTS } from '../logging/secrets/samples.js';
import {
  check,
  CONTAINERS,
  coreOptions,
  graph,
  graphsOf,
  hostileGraph,
  loggingOptions,
} from '../support/arbitraries.js';
import { outcomeOf } from '../support/forms.js';
import { nest, thrower, tie, times, withGetter } from '../support/values.js';

const FORMS = [
  (rules, value) => stringifyValue(rules, value, undefined),
  (rules, value) => JSON.stringify(value, createCallback(rules)),
];

/** What each form gives, with the shortcuts or without them. */
const outcomesOf = (value, options, useShortcuts) =>
  FORMS.map((form) => outcomeOf(() => form({ ...compileRules(options), useShortcuts }, value)));

const expectSameOutput = (value, options) =>
  expect(outcomesOf(value, options, true)).toEqual(outcomesOf(value, options, false));

const secrets = graphsOf(
  CONTAINERS,
  fc.constantFrom(
    ...structuresWith(S),
    ...TEXTS.map(asTyped),
    'Cookie',
    'AUTH',
    'ssn',
    S,
    'ada@shop.test',
    { email: 1 },
    NaN,
    new URL('a://b:c@d'),
  ),
);
/** The check for cycles changes its method 24 levels down, so values lie on either side of that. */
const values = fc
  .tuple(fc.oneof(graph, hostileGraph, secrets), fc.constantFrom(0, 0, 0, 0, 22, 24))
  .map(([value, levels]) => nest(levels, (inner) => ({ inner }), [value, value]));
const options = fc
  .tuple(fc.oneof(fc.constant({}), coreOptions), fc.oneof(fc.constant({}), loggingOptions))
  .map((parts) => Object.assign({}, ...parts));

test('the shortcuts change no output', () =>
  check(fc.property(values, options, expectSameOutput), 1500));

test('nor do they under forLogging', () => {
  const own = fc.record({
    personal: fc.boolean(),
    secrets: fc.subarray(['b', /c+/]),
    allow: fc.subarray(['value']),
  });
  check(
    fc.property(values, options, own, (value, given, more) =>
      expectSameOutput(value, forLogging({ ...given, ...more })),
    ),
    1500,
  );
});

test('nor what a custom replacer is offered, or in what order', () =>
  check(
    fc.property(values, options, fc.boolean(), (value, given, isLogging) => {
      const [short, general] = [true, false].map((useShortcuts) => {
        const offered = [];
        const spy = {
          canHandle: (key, each, { path }) => !offered.push([key, typeof each, path.join()]),
          replace: () => undefined,
        };
        const own = { ...given, replacers: [spy] };
        outcomesOf(value, isLogging ? forLogging(own) : own, useShortcuts);
        return offered;
      });
      expect(short).toEqual(general);
    }),
    500,
  ));

test('nor where a replacement leads back to its original', () => {
  const copying = { canHandle: (key) => key === 'a', replace: (_key, value) => ({ ...value }) };
  expectSameOutput({ a: tie({}, (self) => (self.self = self)) }, { replacers: [copying] });
});

test('nor after a deep branch, or once cycles are pruned', () => {
  const shared = { id: 1 };
  const deep = (core) => nest(30, (inner) => ({ inner }), core);
  const members = times(12, (id) => ({ id }));
  for (const member of members) member.peers = members;
  const branches = [
    tie({}, (self) => (self.a = deep(self))),
    tie(shared, (self) => (self.a = deep({}))),
    deep(shared),
  ];
  const dense = times(9, (id) => ({ id }));
  for (const member of dense) member.peers = [...dense];
  for (const each of [{}, { safe: true }])
    expectSameOutput([branches, members, dense, dense], each);
});

describe('plain data that turns into anything else', () => {
  /** Each makes a value. `note` records a call of the user's code, and `open` holds its ancestors. */
  const OTHERS = [
    () => new Date(0),
    () => new Date(NaN),
    (note) => Object.assign(new Date(0), { toISOString: () => note('toISOString', { iso: 1n }) }),
    ...[1n, NaN, -0, undefined, thrower, /a/, Object(1), Buffer.from('a')].map(
      (value) => () => value,
    ),
    () => new Map([['a', { b: [1] }]]),
    () => Object.assign(new Error('no'), { stack: 'at', details: { headers: { cookie: 'a' } } }),
    () => ({ 2: 'a', 1: { b: 1 } }),
    () => JSON.parse('{"__proto__":{"a":1},"toString":2}'),
    ...[17, 70].map((width) => () => Object.fromEntries(times(width, (id) => [`k${id}`, [id]]))),
    () => ({ transformRequest: [], transformResponse: [], headers: {}, method: 'get', url: '/a' }),
    () => 'x'.repeat(300),
    (note) => ({ toJSON: (key) => note(`toJSON ${key}`, { a: [{ b: 1 }] }) }),
    (note, open) => ({ toJSON: () => note('toJSON', { up: open.at(-1) }) }),
    (note) => withGetter({ a: 1 }, 'bad', () => note('throws', thrower('getter'))()),
    (_note, open) => open[0],
    (_note, open) => open.at(-1),
  ];
  const plan = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom(1, 'a', null, true),
      fc.constantFrom(...OTHERS),
      fc.tuple(
        fc.constantFrom('array', 'object', 'getters'),
        fc.array(tie('node'), { maxLength: 4 }),
      ),
      fc.tuple(
        fc.constantFrom('array', 'object', 'getters'),
        fc.array(tie('node'), { minLength: 2, maxLength: 3 }),
      ),
    ),
  })).node;

  function build(node, note, open) {
    if (typeof node === 'function') return node(note, open);
    if (!Array.isArray(node)) return node;
    const [kind, children] = node;
    const container = kind === 'array' ? [] : {};
    children.forEach((child, index) => {
      const [key, value] = [
        kind === 'array' ? index : `f${index}`,
        build(child, note, [...open, container]),
      ];
      if (kind === 'getters')
        withGetter(container, key, () => note(`get ${open.length} ${key}`, value));
      else container[key] = value;
    });
    return container;
  }

  test('gives the same text, errors, losses and calls, at every depth and wherever a piece ends', () =>
    check(
      fc.property(
        plan,
        fc.nat(11),
        fc.constantFrom(
          {},
          forResponses(),
          { useBigIntReplacer: false },
          { replacers: [platformReplacer] },
        ),
        fc.integer({ min: 1, max: 400 }),
        (node, levels, given, length) => {
          const [short, general] = [true, false].map((useShortcuts) => {
            const calls = [];
            const note = (call, result) => (calls.push(call), result);
            const onLoss = ({ path }) => calls.push(`loss ${path}`);
            const rules = { ...compileRules({ ...given, onLoss }), useShortcuts };
            const value = build(
              nest(levels, (inner) => ['getters', [1, inner, 2]], node),
              note,
              [],
            );
            for (const write of [
              () => stringifyValue(rules, value, undefined),
              () => [...chunksOf(rules, value, 1, length)].join(''),
              () => JSON.stringify(copyValue(rules, value)),
            ]) {
              try {
                calls.push(write());
              } catch ({ message }) {
                calls.push(message);
              }
            }
            return calls;
          });
          expect(short).toEqual(general);
        },
      ),
      3000,
    ));

  test('meets the ceiling at the same place', () => {
    const row = times(3000, (id) => id);
    const value = { rows: Array(100).fill({ lists: Array(120).fill(row) }) };
    const [short, general] = [true, false].map((useShortcuts) => {
      try {
        for (const chunk of chunksOf({ ...compileRules({}), useShortcuts }, value, undefined))
          void chunk;
      } catch ({ message }) {
        return message;
      }
    });
    expect([short, general]).toEqual([expect.stringContaining('past the ceiling'), short]);
  });

  test('a toJSON on BigInt.prototype counts', () => {
    BigInt.prototype.toJSON = () => 'own';
    try {
      expectSameOutput({ id: 1n }, {});
    } finally {
      delete BigInt.prototype.toJSON;
    }
  });
});
