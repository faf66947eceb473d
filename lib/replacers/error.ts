import { serializeError } from 'serialize-error';
import { forwardField, setField } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { chainOf, classNameOf, passes, type Fields } from '../values/objects.js';
import type { ContainerReplacer } from './core-replacer.js';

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
  if (passes(isSuppressedError, error)) keys.push('error', 'suppressed');
  const standard = keys.length;
  for (const key of Object.keys(error)) if (keys.lastIndexOf(key, standard - 1) < 0) keys.push(key);
  return keys;
}

function serializeOneLevel(error: Fields): Fields {
  try {
    return serializeError(error, { maxDepth: 1, useToJSON: false });
  } catch {
    // One throwing getter must not cost the other fields, which are then read one by one.
    return {};
  }
}

/**
 * Whether serialize-error has left a value as it was. It empties nested objects, drops functions,
 * and puts text such as `"[Circular]"` or `"7n"` in the place of others.
 */
function isVerbatim(value: unknown): boolean {
  if (typeof value === 'string') return !value.startsWith('[') && !value.endsWith('n');
  return typeof value === 'number' || typeof value === 'boolean' || value === null;
}

/** Writes an error as its standard fields, then its own. */
export const errorReplacer = {
  gives: 'error fields',
  canHandle: (value) => isError(value),
  replace(error) {
    const serialized = serializeOneLevel(error);
    const keys = errorKeys(error);
    // A field that was dropped has to get back into its place, which takes a new object.
    const fields = keys.every((key) => Object.hasOwn(serialized, key)) ? serialized : {};
    for (const key of keys) {
      if (!isVerbatim(serialized[key])) forwardField(fields, error, key);
      else if (fields !== serialized) setField(fields, key, serialized[key]);
    }
    return fields;
  },
} satisfies ContainerReplacer<Fields>;
