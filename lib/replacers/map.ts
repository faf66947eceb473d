import { setField } from '../values/fields.js';
import { kindOf } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import type { ContainerReplacer } from './core-replacer.js';

/** A Map key as an object key, or `undefined` for one that has no faithful text. */
export function keyAsText(key: unknown): string | undefined {
  if (typeof key === 'string') return key;
  // Objects and functions are the values that boxing leaves alone.
  return typeof key === 'symbol' || Object(key) === key ? undefined : String(key);
}

/** Writes a Map as an object, or as `[key, value]` pairs if an object would lose an entry. */
export const mapReplacer: ContainerReplacer<Map<unknown, unknown>> = {
  gives: 'entries',
  canHandle: (value) => isObject(value) && kindOf(value) === 'Map',
  replace(map, context) {
    const entries = context.take(map);
    const fields: Fields = {};
    for (const [key, value] of entries) {
      const name = keyAsText(key);
      if (name === undefined || Object.hasOwn(fields, name)) return entries;
      setField(fields, name, value);
    }
    return fields;
  },
};
