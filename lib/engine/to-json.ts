import type { Key } from '../path.js';
import { isError, isObject, type Fields } from '../type-tests.js';

type ToJSON = (this: unknown, key: string) => unknown;

/** Errors whose `toJSON` is running. One that hands `this` back to us gets its fields. */
const running = new WeakSet<object>();
/** Errors that have done so. Their `toJSON` is only right when we are the ones who call it. */
export const selfNormalizing = new WeakSet<object>();

export function toJSONOf(value: unknown): ToJSON | undefined {
  if (!isObject(value) && typeof value !== 'function' && typeof value !== 'bigint')
    return undefined;
  const { toJSON } = value as Fields;
  return typeof toJSON === 'function' ? (toJSON as ToJSON) : undefined;
}

/** The result of the value's `toJSON`, or the value itself if it has none. */
export function applyToJSON(value: unknown, key: Key): unknown {
  const toJSON = toJSONOf(value);
  if (!toJSON) return value;
  if (value instanceof Date || !isError(value)) return toJSON.call(value, String(key));
  if (running.has(value)) {
    selfNormalizing.add(value);
    return value;
  }
  running.add(value);
  try {
    return toJSON.call(value, String(key));
  } finally {
    running.delete(value);
  }
}

/** A `toJSON` result is often a fresh object, so objects are compared by their own fields' text. */
const outline = (json: unknown): unknown =>
  isObject(json)
    ? Object.values(json)
        .map((field) => isObject(field) || String(field))
        .join()
    : json;

/**
 * Whether a wrapper around the replacer passed on something other than the `toJSON` result of
 * `original`. Asking `toJSON` again is the only way to tell.
 */
export function wasChanged(original: unknown, key: Key, passed: unknown): boolean {
  const ask = () => outline(toJSONOf(original)?.call(original, String(key)));
  const expected = ask();
  // A `toJSON` that answers differently each time proves nothing.
  return expected !== outline(passed) && expected === ask();
}
