import { hasMethods, type Fields } from './objects.js';

/** True for a generator or another iterator, which is used up once it is read, unlike a collection. */
export const isIterator = (value: Fields): value is Fields & IterableIterator<unknown> =>
  hasMethods(value, 'next') &&
  typeof value[Symbol.iterator] === 'function' &&
  (value as object as Iterable<unknown>)[Symbol.iterator]() === (value as object);

/** The entries of `Headers` and its like as an object, with an array for a repeated name. */
export function groupByKey(entries: object): Fields {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries as Iterable<[string, unknown]>) {
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return Object.fromEntries(
    [...groups].map(([key, values]) => [key, values.length > 1 ? values : values[0]]),
  );
}
