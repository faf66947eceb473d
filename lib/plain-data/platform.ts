import { readyMade } from '../engine/index.js';
import { VALUE_CEILING } from '../options/ceilings.js';
import type { Replacer, ReplacerContext } from '../options/types.js';
import { fail } from '../values/failures.js';
import { groupByKey, isIterator } from '../values/iterables.js';
import { isObject, testSafely, typeNameOf, type Fields } from '../values/objects.js';
import { describePath } from '../values/path.js';
import { toJSONOf } from '../values/to-json.js';

type Convert = (value: never, context: ReplacerContext) => unknown;

const describeBlob = ({ name, type, size }: File): Fields =>
  typeof name === 'string' ? { name, type, size } : { type, size };

const bytesOfBuffer = (buffer: ArrayBuffer): number[] =>
  buffer.byteLength > 0 ? Array.from(new Uint8Array(buffer)) : [];

const itemsOfView = (view: ArrayBufferView & ArrayLike<unknown>): unknown[] =>
  // A view of a buffer that has been transferred cannot be read at all.
  view.buffer.byteLength === 0
    ? []
    : Array.from(
        typeNameOf(view) === 'DataView'
          ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
          : view,
      );

function itemsOfIterator(iterator: Iterable<unknown>, { path }: ReplacerContext): unknown[] {
  const items: unknown[] = [];
  for (const item of iterator) {
    if (items.push(item) > VALUE_CEILING) {
      const advice = 'to write so many, use createAsyncStringify';
      fail(
        `the iterator at ${describePath(path)} has not ended after ${VALUE_CEILING} items; ${advice}`,
        RangeError,
      );
    }
  }
  return items;
}

/** By the tag, which holds for another realm and for a polyfill too. */
const CONVERTERS = /* @__PURE__ */ new Map<string, Convert>([
  ['RegExp', String],
  ['Headers', groupByKey],
  ['URLSearchParams', groupByKey],
  ['FormData', groupByKey],
  ['File', describeBlob],
  ['Blob', describeBlob],
  ['ArrayBuffer', bytesOfBuffer],
  ['SharedArrayBuffer', bytesOfBuffer],
]);

/** Bun gives `Headers` and `FormData` a `toJSON`. That does not count, so that all runtimes agree. */
function hasOwnToJSON(value: Fields, type: string): boolean {
  const stock =
    CONVERTERS.get(type) === groupByKey && (Reflect.get(globalThis, type) as Fields | undefined);
  const toJSON = toJSONOf(value);
  return !!toJSON && toJSON !== (stock && toJSONOf(stock.prototype));
}

function converterFor(value: Fields): Convert | undefined {
  const type = typeNameOf(value);
  if (hasOwnToJSON(value, type)) return undefined;
  if (ArrayBuffer.isView(value)) return itemsOfView;
  const convert = CONVERTERS.get(type);
  // The package form-data has the tag of `FormData`, but is a stream.
  if (convert === groupByKey && !(Symbol.iterator in value)) return undefined;
  return convert ?? (isIterator(value) ? itemsOfIterator : undefined);
}

/**
 * Keeps the data of the platform's types that JSON writes as `{}`. A value with its own `toJSON`, such
 * as a Buffer, keeps that.
 *
 * - A RegExp is its text.
 * - `Headers`, `URLSearchParams` and `FormData` are objects, with an array for a repeated name. Nothing
 *   is redacted, so credentials in headers are written too.
 * - A `File` or a `Blob` is its `name`, `type` and `size`.
 * - A typed array is an array of its numbers, and an `ArrayBuffer` or a `DataView` one of its bytes.
 * - An iterator or a generator is an array. This uses it up, and throws a `RangeError` past 10 million items.
 *
 * @example
 * createStringify({ replacers: [platformReplacer] })({ pattern: /a+/g }); // {"pattern":"/a+/g"}
 */
export const platformReplacer: Replacer = /* @__PURE__ */ readyMade(
  {
    canHandle: (_key, value) => isObject(value) && testSafely(converterFor, value),
    replace: (_key, value: Fields, context) => converterFor(value)!(value as never, context),
  },
  ['next'],
);
