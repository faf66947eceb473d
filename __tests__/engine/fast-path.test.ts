import fc from 'fast-check';
import { startCall } from '../../lib/engine/call.js';
import { convertRoot } from '../../lib/engine/convert.js';
import { copyOutcome } from '../../lib/engine/copy.js';
import { NOT_CALLED } from '../../lib/engine/replace.js';
import { compileRules } from '../../lib/engine/rules.js';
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

const NEVER = { canHandle: () => false, replace: () => undefined };

/** A call with every value in the scope of its rules, and every container opened the long way. */
const withoutFastPaths = (rules) => ({
  ...startCall({
    ...rules,
    checksBeforeReading: true,
    hasUsersReplacers: true,
    leading: [],
    trailing: [...rules.custom, NEVER],
    trailingOfUser: [...rules.custom, NEVER],
    scope: { key: () => true, text: () => true, children: () => true },
  }),
  listed: new Map(),
});

function expectSameOutput(value, options) {
  const rules = compileRules(options);
  const [short, general] = [startCall(rules), withoutFastPaths(rules)].map((call) =>
    outcomeOf(() => JSON.stringify(copyOutcome(call, convertRoot(call, value, NOT_CALLED)))),
  );
  expect(short).toEqual(general);
}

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
/** The fast path ends ten levels down, so values lie on either side of that. */
const values = fc
  .tuple(fc.oneof(graph, hostileGraph, secrets), fc.constantFrom(0, 0, 7, 8, 9, 10))
  .map(([value, levels]) => nest(levels, (inner) => ({ inner }), [value, value]));
const options = fc
  .tuple(fc.oneof(fc.constant({}), coreOptions), fc.oneof(fc.constant({}), loggingOptions))
  .map((parts) => Object.assign({}, ...parts));

test('the fast path and the general walk give the same output', () =>
  check(fc.property(values, options, expectSameOutput), 1500));

test('and so they do under forLogging', () => {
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

test('and they offer a custom replacer the same values, each once, in the same order', () =>
  check(
    fc.property(values, options, fc.boolean(), (value, given, isLogging) => {
      const [short, general] = [startCall, withoutFastPaths].map((start) => {
        const offered = [];
        const spy = {
          canHandle: (key, each, { path }) => !offered.push([key, typeof each, path.join()]),
          replace: () => undefined,
        };
        const own = { ...given, replacers: [spy] };
        const call = start(compileRules(isLogging ? forLogging(own) : own));
        outcomeOf(() => copyOutcome(call, convertRoot(call, value, NOT_CALLED)));
        return offered;
      });
      expect(short).toEqual(general);
    }),
    500,
  ));

test('and where a replacement leads back to its original', () => {
  const copying = { canHandle: (key) => key === 'a', replace: (_key, value) => ({ ...value }) };
  expectSameOutput({ a: tie({}, (self) => (self.self = self)) }, { replacers: [copying] });
});

test('and after a deep branch, and once cycles are pruned', () => {
  const shared = { id: 1 };
  const deep = (core) => nest(14, (inner) => ({ inner }), core);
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
