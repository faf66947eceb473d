import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { revokedProxy, thrower, withGetter } from './values.js';

function reporter(result) {
  if (!result.failed) return;
  let report = `Failed with seed ${result.seed} at path ${result.counterexamplePath}`;
  try {
    report = fc.defaultReportMessage(result);
  } catch {
    // A hostile counterexample can throw when it is printed.
  }
  throw new Error(report, { cause: result.errorInstance });
}

/** The seed is fixed. `SEED` and `RUNS` in the environment widen the search. */
export const check = (property, numRuns = 500) =>
  fc.assert(property, {
    reporter,
    seed: Number(process.env.SEED ?? 20_240_229),
    numRuns: Number(process.env.RUNS ?? numRuns),
  });

const character = fc.constantFrom(...'ab "\\/\n\0\x1f\x7fé€\u2028😀', '\ud800', '\udc00');
export const text = fc.oneof(
  fc.string(),
  fc.string({ unit: character }),
  fc.string({ unit: character, minLength: 100, maxLength: 400 }),
);

const AWKWARD_KEYS = [
  '',
  '__proto__',
  'constructor',
  'toJSON',
  'length',
  '0',
  '1',
  '10',
  '404',
  '536870912',
  '4294967294',
  '-1',
  '...',
  'a.b',
  '~type',
  'value',
  'id',
];
export const key = fc.oneof(fc.constantFrom(...AWKWARD_KEYS), fc.constantFrom(...'abcde'), text);

export const number = fc.oneof(
  fc.double(),
  fc.integer(),
  fc.maxSafeInteger(),
  fc
    .tuple(fc.maxSafeNat(), fc.nat(16), fc.nat(5))
    .map(([digits, cut, decimals]) => (digits % 10 ** cut) / 10 ** decimals),
);

const primitive = fc.oneof(text, number, fc.boolean(), fc.constantFrom(null, undefined));

export const define = (target, name, value) =>
  Object.defineProperty(target, name, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });

class Instance {}

/** Trees without an Error, Map, Set, BigInt or cycle, but with everything else that native knows. */
export const nativeData = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small', maxDepth: 5 },
    primitive,
    fc.oneof(
      fc.date(),
      fc.oneof(text, number, fc.boolean()).map(Object),
      fc.constantFrom(
        Symbol('s'),
        Object(Symbol('s')),
        () => 1,
        /a/g,
        new WeakMap(),
        new ArrayBuffer(2),
      ),
      fc.uint8Array({ maxLength: 3 }).chain((bytes) => fc.constantFrom(bytes, Buffer.from(bytes))),
    ),
    fc.sparseArray(tie('value'), { maxLength: 6 }),
    tie('record'),
    fc
      .tuple(tie('record'), fc.constantFrom(null, Instance.prototype, { inherited: 1 }))
      .map(([record, prototype]) => Object.setPrototypeOf(record, prototype)),
    fc
      .oneof(tie('record'), fc.array(tie('value'), { maxLength: 3 }))
      .map((target) => new Proxy(target, {})),
    tie('value').chain((value) =>
      fc.constantFrom(
        { toJSON: () => value },
        { toJSON: (name) => [typeof name, name, value] },
        Object.assign(() => 0, { toJSON: () => value }),
        withGetter({}, 'computed', () => value),
        withGetter({}, 'fresh', () => ({ toJSON: () => value })),
      ),
    ),
  ),
  record: fc.array(fc.tuple(key, tie('value')), { maxLength: 6 }).map(Object.fromEntries),
})).value;

const addField = (node, name, child) => define(node, name, child);

/** For each kind of node: how to make an empty one, and how to give it a child. */
export const CONTAINERS = {
  object: [() => ({}), addField],
  array: [() => [], (node, _name, child) => node.push(child)],
  map: [() => new Map(), (node, name, child) => node.set(name, child)],
  pairs: [() => new Map(), (node, name, child) => node.set(child, name).set([name], child)],
  set: [() => new Set(), (node, _name, child) => node.add(child)],
  error: [() => Object.assign(new TypeError('failed'), { stack: 'at here' }), addField],
  caused: [
    () => Object.assign(new AggregateError([], ''), { stack: 'at there' }),
    (node, _name, child) =>
      'cause' in node
        ? node.errors.push(child)
        : Object.defineProperty(node, 'cause', { value: child }),
  ],
};

const WITH_TO_JSON = {
  ...CONTAINERS,
  toJSON: [
    () =>
      Object.create({
        toJSON() {
          return { ...this };
        },
      }),
    addField,
  ],
};

/**
 * Graphs with shared nodes and cycles. They are generated as plans, which shrink well: a list of
 * nodes whose children are leaves, the positions of other nodes, or what one of `makers` makes.
 */
export function graphsOf(containers, leaf, makers?) {
  const child = fc.oneof(
    fc.record({ leaf }),
    fc.record({ position: fc.nat(6) }),
    ...(makers ? [fc.record({ make: fc.constantFrom(...makers) })] : []),
  );
  const node = fc.tuple(
    fc.constantFrom(...Object.keys(containers)),
    fc.array(fc.tuple(key, child), { maxLength: 5 }),
  );
  return fc.array(node, { minLength: 1, maxLength: 6 }).map((plan) => {
    const nodes = plan.map(([kind]) => containers[kind][0]());
    plan.forEach(([kind, children], index) => {
      for (const [name, each] of children) {
        containers[kind][1](
          nodes[index],
          name,
          'position' in each
            ? nodes[each.position % nodes.length]
            : each.make
              ? each.make()
              : each.leaf,
        );
      }
    });
    return nodes[0];
  });
}

const inOtherRealm = runInNewContext('class Row {} [() => ({}), () => [], () => new Row()]');
const addItem = CONTAINERS.array[1];
const withToJSON = (toJSON) => [() => Object.create({ toJSON }), addField];

/** Graphs with no Error, Map, Set or BigInt. Native writes those whose cycles a `toJSON` ends. */
export const nativeGraph = graphsOf(
  {
    object: CONTAINERS.object,
    array: CONTAINERS.array,
    foreignObject: [inOtherRealm[0], addField],
    foreignArray: [inOtherRealm[1], addItem],
    foreignInstance: [inOtherRealm[2], addField],
    getters: [() => ({}), (node, name, child) => withGetter(node, name, () => child)],
    stubBelowRoot: withToJSON(function (name) {
      return name === '' ? { ...this } : { under: name };
    }),
    stubByKey: withToJSON(function (name) {
      return /^[a-c01]$/.test(name) ? { stub: [name] } : { ...this };
    }),
    fewerFields: withToJSON(function (name) {
      return Object.fromEntries(Object.entries(this).filter(([each]) => each > name));
    }),
  },
  fc.oneof(primitive, fc.date()),
);

const richLeaf = fc.oneof(
  primitive,
  fc.bigInt(),
  fc.date(),
  fc.constantFrom(Buffer.from('ab'), /a/, Symbol('s'), Object(1n)),
);

export const graph = graphsOf(WITH_TO_JSON, richLeaf);

export const hostileGraph = graphsOf(WITH_TO_JSON, richLeaf, [
  revokedProxy,
  () => withGetter({ ok: 1 }, 'bad', thrower('getter')),
  () => withGetter(Object.assign(new Error(), { stack: 'at' }), 'message', thrower('message')),
  () => ({ toJSON: thrower('toJSON 😀') }),
  () => new Proxy({}, { ownKeys: thrower('trap') }),
  () => Object.assign(new Set([1]), { [Symbol.iterator]: thrower('iterator') }),
]);

const REPLACERS = [
  { canHandle: (_key, value) => value instanceof Date, replace: (_key, date) => new Set([+date]) },
  {
    canHandle: (name) => name === 'a',
    replace: (_key, _value, { path, depth }) => `${depth}:${path}`,
  },
  { canHandle: (name) => name === 'b', replace: () => undefined },
  { canHandle: (_key, value) => value instanceof Set, replace: (_key, set) => set },
  { canHandle: (_key, value) => value instanceof Map, replace: (_key, map) => [...map.values()] },
  { canHandle: (_key, value) => typeof value === 'number', replace: () => new Date(0) },
];

const someOf = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });

export const coreOptions = someOf({
  replacers: fc.shuffledSubarray(REPLACERS),
  useErrorReplacer: fc.boolean(),
  useMapReplacer: fc.boolean(),
  useSetReplacer: fc.boolean(),
  useBigIntReplacer: fc.boolean(),
  errorStack: fc.boolean(),
  onCircular: fc.constantFrom('mark', 'throw'),
  sortKeys: fc.boolean(),
});

export const loggingOptions = someOf({
  redact: fc.subarray(['c', /^d/g, '*.e', 'a[0]']),
  censor: fc.constantFrom(
    '***',
    () => undefined,
    (_value, { path }) => path.length,
  ),
  maxDepth: fc.integer({ min: 1, max: 5 }),
  maxItems: fc.nat(4),
  maxStringLength: fc.nat(20),
  maxBytes: fc.integer({ min: 256, max: 2000 }),
});
