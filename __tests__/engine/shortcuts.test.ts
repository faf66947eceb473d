import fc from 'fast-check';
import { compileRules, createCallback, stringifyValue } from '../../lib/engine/index.js';
import { forLogging } from '../../lib/index.js';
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
import { nest, tie, times } from '../support/values.js';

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
