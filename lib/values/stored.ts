import { kindOf } from './kinds.js';

/** The rest of a sparse array is skipped once its holes outnumber its items by this many. */
const MOST_SPARE_HOLES = 100;

/** Calls `visit` with each value that an object stores, and with the function of each getter. */
export function forEachStored(object: object, visit: (value: unknown) => void): void {
  function visitField(key: string | number): boolean {
    const field: { get?: unknown; value?: unknown } | undefined = Object.getOwnPropertyDescriptor(
      object,
      key,
    );
    if (field) visit(field.get ?? field.value);
    return !!field;
  }
  if (Array.isArray(object)) {
    for (let index = 0, holes = 0; index < object.length && holes < MOST_SPARE_HOLES; index++) {
      holes += visitField(index) ? -1 : 1;
    }
    return;
  }
  Object.keys(object).forEach(visitField);
  const kind = kindOf(object);
  if (kind === 'Set') Set.prototype.forEach.call(object, visit);
  if (kind === 'Map')
    Map.prototype.forEach.call(object, (value, key) => (visit(key), visit(value)));
}
