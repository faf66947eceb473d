import { isPrimitive } from '../values/objects.js';
import { setField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';

/** Returns the first items of a collection: as many as the limits let through. */
export type Take = <Item>(items: Iterable<Item>) => Item[];

/** A Map key as an object key, or `undefined` for one that has no faithful text. */
export function keyAsText(key: unknown): string | undefined {
  if (typeof key === 'string') return key;
  // Objects and functions are the values that boxing leaves alone.
  return typeof key === 'symbol' || !isPrimitive(key) ? undefined : String(key);
}

/** A subclass's iterator may sort or filter the entries, but it may also yield the values or the keys. */
function entriesOf(map: Map<unknown, unknown>, take: Take): [unknown, unknown][] {
  if (map[Symbol.iterator] === map.entries) return take(map);
  const keysAndValues = new Set(take(map.entries()).flat());
  const isEntry = (item: unknown) =>
    Array.isArray(item) && item.length === 2 && !keysAndValues.has(item);
  const items = take(map);
  return items.every(isEntry) ? items : take(map.entries());
}

/** A Map as an object, or as `[key, value]` pairs if an object would lose an entry. */
export function mapEntries(map: Map<unknown, unknown>, take: Take): object {
  const entries = entriesOf(map, take);
  const fields: Fields = {};
  for (const [key, value] of entries) {
    const name = keyAsText(key);
    if (name === undefined || Object.hasOwn(fields, name)) return entries;
    setField(fields, name, value);
  }
  return fields;
}
