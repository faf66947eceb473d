import { serializeError } from 'serialize-error';
import { isBuffer, isStream } from '../values/buffers.js';
import { forwardField, hasGetter } from '../values/fields.js';
import {
  chainOf,
  classNameOf,
  isObject,
  prototypeOf,
  testSafely,
  type Fields,
} from '../values/objects.js';

/** The fields that serialize-error writes first, whether or not they are enumerable. */
const STANDARD_FIELDS = ['name', 'message', 'stack', 'code', 'cause', 'errors'];

const isSuppressedError = (error: Fields): boolean =>
  'suppressed' in error &&
  [error.name, ...chainOf(error).map(classNameOf)].includes('SuppressedError');

function hasField(error: Fields, key: string): boolean {
  try {
    return Object.hasOwn(error, key) || error[key] != null;
  } catch {
    // It stays, to be reported in its own slot.
    return true;
  }
}

/** The keys to write for an error. Other non-enumerable ones may hold credentials. */
export function errorKeys(error: Fields): string[] {
  const keys = STANDARD_FIELDS.filter((key) => hasField(error, key));
  if (testSafely(isSuppressedError, error)) keys.push('error', 'suppressed');
  const standard = keys.length;
  for (const key of Object.keys(error)) if (keys.lastIndexOf(key, standard - 1) < 0) keys.push(key);
  return keys;
}

/** Whether reading this field runs the user's code. V8 keeps the stack behind a getter of its own. */
export const isComputed = (error: Fields, key: string): boolean =>
  hasGetter(error, key) && (key !== 'stack' || {}.propertyIsEnumerable.call(error, key));

/** serialize-error's result, unless it would run a getter ahead of redaction, or lose a field. */
function serializeOneLevel(error: Fields, keys: string[]): Fields | undefined {
  try {
    if (keys.some((key) => isComputed(error, key))) return undefined;
    const fields: Fields = serializeError(error, { maxDepth: 1, useToJSON: false });
    return keys.every((key) => Object.hasOwn(fields, key)) ? fields : undefined;
  } catch {
    // A proxy among the fields has thrown, which must not cost the others.
    return undefined;
  }
}

/** What serialize-error puts in the place of a BigInt, a cycle, a Buffer or a stream. */
const PLACEHOLDER = /^(?:-?\d+n|\[(?:Circular|object Buffer|object Stream)])$/;

/** An error's standard fields, then its own. */
export function errorFields(error: Fields): Fields {
  const keys = errorKeys(error);
  const serialized = serializeOneLevel(error, keys);
  const fields = serialized ?? {};
  for (const key of keys) {
    // serialize-error goes one level deep, and the engine converts what lies below.
    const field = serialized?.[key];
    const isNested = isObject(field) || (typeof field === 'string' && PLACEHOLDER.test(field));
    if (!serialized || isNested) forwardField(fields, error, key);
  }
  return fields;
}

/** Inside an error, a Buffer or a stream is written as a short label, as serialize-error does. */
export function labelInError(value: unknown): string | undefined {
  if (isBuffer(value)) return '[object Buffer]';
  return isObject(value) && testSafely(isStream, value) ? '[object Stream]' : undefined;
}

/** `DOMException` and its like put their constants on the prototype. */
const CONSTANT = /^[A-Z][A-Z\d_]+$/;

export const isData = (value: unknown): boolean =>
  value !== undefined && typeof value !== 'function';

/** The enumerable keys that an error inherits, as `status` from `http-errors`. */
export function inheritedKeys(error: Fields): string[] {
  const mayBeData = (key: string) => isComputed(error, key) || isData(error[key]);
  const keys = [];
  for (const key in prototypeOf(error)) {
    const isShared = key in Object.prototype || CONSTANT.test(key);
    if (!isShared && !Object.hasOwn(error, key) && testSafely(mayBeData, key)) keys.push(key);
  }
  return keys;
}

/** Validators such as Zod keep their findings in a field that is not enumerable. */
export const hasIssues = (error: Fields): boolean => Array.isArray(error.issues);
