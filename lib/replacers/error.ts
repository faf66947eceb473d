import { serializeError } from 'serialize-error';
import { inObjectOrder } from '../fields.js';
import {
  classNameOf,
  isBuffer,
  isObject,
  isStream,
  passes,
  chainOf,
  type Fields,
} from '../type-tests.js';

/**
 * The fields that serialize-error writes for any error, in its order. It is asked once, about a
 * stand-in that has every field: given the real error it would read into hidden values, drop
 * `__proto__` and functions, and let one throwing getter cost all the other fields.
 */
const STANDARD_FIELDS = Object.keys(
  serializeError(new Proxy({}, { get: () => '' }), { maxDepth: 1 }),
);

const isSuppressedError = (error: Fields): boolean =>
  'suppressed' in error &&
  [error.name, ...chainOf(error).map(classNameOf)].includes('SuppressedError');

/** The keys to write for an error. Other non-enumerable ones may hold credentials. */
export function errorKeys(error: Fields): string[] {
  // A field whose getter throws stays, and is reported in its own slot.
  const isAbsent = (key: string) => !Object.hasOwn(error, key) && error[key] == null;
  const keys = STANDARD_FIELDS.filter((key) => !passes(isAbsent, key));
  if (passes(isSuppressedError, error)) keys.push('error', 'suppressed');
  return inObjectOrder([...new Set([...keys, ...Object.keys(error)])]);
}

/** What stands in for a Buffer or a stream inside an error. */
export function markerInsideError(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  if (isBuffer(value)) return '[object Buffer]';
  return passes(isStream, value) ? '[object Stream]' : undefined;
}
