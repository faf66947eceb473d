import { isError, isPlainObject, isRawJSON } from './kinds.js';
import { isObject, type Fields } from './objects.js';
import type { Key } from './path.js';
import { ignoreRejection } from './promises.js';

type ToJSON = (this: unknown, key: string) => unknown;

/** Other releases read it, so its shape is fixed. */
interface ErrorsInToJSON {
  /** Errors whose `toJSON` is running. One that passes `this` to a normalizer gets its fields. */
  readonly running: WeakSet<object>;
  readonly selfNormalizing: WeakSet<object>;
}

// Kept on the global object, as the normalizer may be of the CJS copy and its caller of the ESM one.
const ERRORS = Symbol.for('smart-replacer.errors-in-to-json');
let errors: ErrorsInToJSON | undefined;

const sharedErrors = () => errors ?? (globalThis as { [ERRORS]?: ErrorsInToJSON })[ERRORS];

function errorsInToJSON(): ErrorsInToJSON {
  if (errors) return errors;
  const value = { running: new WeakSet(), selfNormalizing: new WeakSet() };
  // This does nothing if the other copy came first, or if the global object is frozen.
  Reflect.defineProperty(globalThis, ERRORS, { value });
  return (errors = sharedErrors() ?? value);
}

/** Whether this error's `toJSON` has done so. It then has to run through `applyToJSON`. */
export const normalizesItself = (value: unknown): boolean =>
  isObject(value) && !!sharedErrors()?.selfNormalizing.has(value);

export function toJSONOf(value: unknown): ToJSON | undefined {
  const canHaveOne = isObject(value) || typeof value === 'function' || typeof value === 'bigint';
  if (!canHaveOne) return undefined;
  const { toJSON } = value as Fields;
  return typeof toJSON === 'function' ? (toJSON as ToJSON) : undefined;
}

/** Whether a value is a plain object without a `toJSON`, so that its fields are all there is to it. */
export const isPlainRecord = (value: unknown): value is Fields =>
  isPlainObject(value) && !toJSONOf(value);

/** The result of the value's `toJSON`, or the value itself if it has none. */
export function applyToJSON(value: unknown, key: Key): unknown {
  const toJSON = toJSONOf(value);
  if (!toJSON) return value;
  if (value instanceof Date || !isError(value))
    return ignoreRejection(toJSON.call(value, String(key)));
  const { running, selfNormalizing } = errorsInToJSON();
  if (running.has(value)) {
    selfNormalizing.add(value);
    return value;
  }
  running.add(value);
  try {
    return ignoreRejection(toJSON.call(value, String(key)));
  } finally {
    running.delete(value);
  }
}

/**
 * Some libraries put a `toJSON` on `Array.prototype` or `Object.prototype`. It has run on the
 * original by now, so this keeps `JSON.stringify` from running it on the copy too.
 */
export function shieldFromInheritedToJSON(copy: unknown): unknown {
  if ((Array.prototype as { toJSON?: unknown }).toJSON === undefined) return copy;
  const pending = [copy];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || isRawJSON(value)) continue;
    for (const child of Object.values(value)) pending.push(child);
    if (!Object.hasOwn(value, 'toJSON')) {
      Object.defineProperty(value, 'toJSON', { writable: true, configurable: true });
    }
  }
  return copy;
}
