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

/** Two `toJSON` results are often fresh objects, so they are compared one level deep. */
function looksSame(one: unknown, other: unknown, levels = 1): boolean {
  if (!isObject(one) || !isObject(other)) return Object.is(one, other);
  if (levels === 0) return true;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => looksSame(one[key], other[key], 0))
  );
}

/**
 * Whether a wrapper around the replacer passed on something other than the `toJSON` result of
 * `original`. Asking `toJSON` again is the only way to tell.
 */
export function wasChanged(original: unknown, key: Key, passed: unknown): boolean {
  const ask = () => toJSONOf(original)?.call(original, String(key));
  const expected = ask();
  // A `toJSON` that answers differently each time proves nothing.
  return !looksSame(expected, passed) && looksSame(expected, ask());
}
