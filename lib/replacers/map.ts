import { setField } from '../fields.js';
import type { Fields } from '../type-tests.js';

/** A Map key as an object key, or `undefined` for one that has no faithful text. */
export const keyAsText = (key: unknown): string | undefined =>
  // Objects and functions are the values that boxing leaves alone.
  typeof key === 'symbol' || Object(key) === key ? undefined : String(key);

/** A Map's entries as an object, or the same `[key, value]` pairs if an object would lose one. */
export function mapToContainer(entries: [unknown, unknown][]): Fields | unknown[] {
  const fields: Fields = {};
  for (const [key, value] of entries) {
    const name = keyAsText(key);
    if (name === undefined || Object.hasOwn(fields, name)) return entries;
    setField(fields, name, value);
  }
  return fields;
}
