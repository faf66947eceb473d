import { isOrdinary } from '../../values/kinds.js';
import { isObject } from '../../values/objects.js';
import { forEachStored } from '../../values/stored.js';

/** The forecast is for a small value, so it gives up on anything larger or deeper. */
const MOST_OBJECTS = 20_000;
const DEEPEST_LEVEL = 500;

/**
 * How many values `root` expands to through shared references, going by what arrays, records, Maps
 * and Sets store. It looks at each object once. It returns 0 if it gives up, as it does on a cycle.
 */
export function forecastValues(root: object, opens: (collection: object) => boolean): number {
  const counts = new Map<object, number>();

  function countIn(value: unknown, level: number): number {
    if (!isObject(value) || 'toJSON' in value) return 0;
    const known = counts.get(value);
    if (known !== undefined) return known;
    if (counts.size > MOST_OBJECTS || level > DEEPEST_LEVEL) throw new RangeError();
    if (!isOrdinary(value) && !opens(value)) return 0;
    // An object that is met inside itself makes every sum NaN.
    counts.set(value, NaN);
    let count = 0;
    forEachStored(value, (child) => {
      const inChild = countIn(child, level + 1);
      count += 1 + inChild;
    });
    counts.set(value, count);
    return count;
  }

  try {
    return countIn(root, 0) || 0;
  } catch {
    return 0;
  }
}
