// The law: the chunks join to what `createStringify` gives, once each Promise is replaced by its
// result and each source by an array of its items.
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { asyncChunksOf, compileRules } from '../../lib/engine/index.js';
import { createNormalizer, createStringify, forLogging, forResponses } from '../../lib/index.js';
import {
  check,
  coreOptions,
  graph,
  hostileGraph,
  key,
  loggingOptions,
  nativeData,
} from '../support/arbitraries.js';
import { outcomeOf } from '../support/forms.js';
import { times } from '../support/values.js';

const SOURCES = [
  (items) => items,
  (items) => items.values(),
  (items) => ({
    [Symbol.asyncIterator]: () =>
      ((iterator) => ({ next: async () => iterator.next() }))(items.values()),
  }),
  // Node's streams cannot carry `null`, and a stream that starts with a Buffer is one of bytes.
  (items) => (items.every((item) => typeof item === 'number') ? Readable.from(items) : items),
  (items) =>
    items.every((item) => typeof item === 'string')
      ? new ReadableStream({
          start: (controller) => (
            items.forEach((item) => controller.enqueue(item)),
            controller.close()
          ),
        })
      : items,
];
const PROMISES = [
  (value) => value,
  (value) => value,
  (value) => Promise.resolve(value),
  (value) => ({ then: (resolve) => setImmediate(resolve, value) }),
];

/** Each plan is a function that makes the value with Promises and sources, or else without them. */
const plan = fc.letrec((tie) => ({
  value: fc
    .tuple(
      fc.oneof(
        { maxDepth: 4, depthSize: 'medium' },
        tie('leaf'),
        tie('list'),
        tie('list'),
        tie('record'),
        tie('json'),
      ),
      fc.constantFrom(...PROMISES),
    )
    .map(
      ([make, wrap]) =>
        (waits) =>
          waits ? wrap(make(waits)) : make(waits),
    ),
  leaf: fc
    .oneof(fc.integer(), fc.string(), nativeData, graph, hostileGraph)
    .map((value) => () => value),
  list: fc.tuple(fc.array(tie('value'), { maxLength: 4 }), fc.constantFrom(...SOURCES)).map(
    ([items, asSource]) =>
      (waits) =>
        (waits ? asSource : SOURCES[0])(items.map((make) => make(waits))),
  ),
  record: fc
    .tuple(fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }), fc.constantFrom(0, 0, 0, 70))
    .map(
      ([entries, more]) =>
        (waits) =>
          Object.fromEntries([
            ...times(more, (id) => [`k${id}`, id]),
            ...entries.map(([name, make]) => [name, make(waits)]),
          ]),
    ),
  json: tie('value').map((make) => (waits) => ({ toJSON: () => make(waits) })),
})).value;

async function textOf(options, value, format) {
  try {
    const chunks = [];
    for await (const chunk of asyncChunksOf(compileRules(options), value, format))
      chunks.push(chunk);
    expect(chunks).not.toContain('');
    return { returned: chunks.join('') || undefined };
  } catch (error) {
    return { threw: error.name };
  }
}

const unlimited = { maxItems: Infinity, maxBytes: Infinity };
const options = fc
  .tuple(
    coreOptions,
    fc.oneof(fc.constant({}), loggingOptions),
    fc.boolean(),
    fc.constantFrom(Object, Object, forResponses, forLogging),
  )
  .map(([core, limits, safe, preset]) => preset({ ...core, ...limits, safe, ...unlimited }));
const length = fc.constantFrom(1, 20, 50, 200, 65_536);

test('the chunks join to the text, and report the same losses', () =>
  check(
    fc.asyncProperty(
      plan,
      options,
      fc.constantFrom(undefined, 1),
      length,
      async (make, given, space, length) => {
        const losses = [];
        const all = { ...given, onLoss: ({ path, reason }) => losses.push([path, reason]) };
        const expected = outcomeOf(() => createStringify({ ...all, space })(make(false)));
        const expectedLosses = losses.splice(0);
        expect(await textOf(all, make(true), { space, length })).toEqual(expected);
        expect(losses).toEqual(expectedLosses);
      },
    ),
    1200,
  ));

test('each line is the text of one item', () =>
  check(
    fc.asyncProperty(
      fc.array(plan, { maxLength: 5 }),
      fc.constantFrom(...SOURCES, (items) => items),
      coreOptions,
      length,
      async (items, asSource, given, length) => {
        const asLines = (list) =>
          list.map((item) => `${JSON.stringify(item)}\n`).join('') || undefined;
        const expected = outcomeOf(() =>
          asLines(createNormalizer(given)(items.map((make) => make(false)))),
        );
        const root = asSource(items.map((make) => make(true)));
        expect(await textOf(given, root, { lines: true, length })).toEqual(expected);
      },
    ),
    400,
  ));
