// Tells large data from a small value that expands without end, by measuring what is in memory.
// It runs only when a call reaches the ceiling on values, and it calls no getter and no `toJSON`.
import { isBuffer } from '../../values/buffers.js';
import { isObject, passes } from '../../values/objects.js';
import { isUncommonObject } from '../../values/plain.js';
import { forEachStored } from '../../values/stored.js';
import type { Container } from '../container.js';

/** How many values may be written for each one in memory. */
const PER_VALUE = 2;
/** The same for a getter, a function, a class instance or a shared object: each may give a whole row. */
const PER_OPAQUE_VALUE = 32;
/** What a getter or a `toJSON` has returned is in memory too, but an endless supply must run out. */
const DEEPEST_MEASURED = 10;
const MOST_MEASUREMENTS = 16;
/** A Set has no room for many more. */
const MOST_OBJECTS = 16_000_000;

/** Returns how many values may be written for the objects that `roots` reach and `seen` lacks. */
function allowanceFor(roots: object[], seen: Set<object>): number {
  const pending = roots.filter((root) => !seen.has(root) && seen.add(root));
  let allowance = 0;

  function visit(value: unknown): void {
    const isNew = isObject(value) && !seen.has(value);
    if (isNew && seen.size < MOST_OBJECTS) {
      seen.add(value);
      pending.push(value);
    }
    const isOpaque = isNew ? isUncommonObject(value) : Object(value) === value;
    allowance += isOpaque ? PER_OPAQUE_VALUE : PER_VALUE;
  }

  for (let object = pending.pop(); object; object = pending.pop()) {
    if (ArrayBuffer.isView(object)) allowance += PER_VALUE * ((object as Uint8Array).length || 0);
    else passes((each) => forEachStored(each, visit), object);
  }
  return allowance;
}

/** Returns a function that says how many more values the data in and around a container justifies. */
export function createMemoryMeter(): (innermost: Container) => number {
  const seen = new Set<object>();
  let measurements = 0;
  return (innermost) => {
    if (++measurements > MOST_MEASUREMENTS) return 0;
    const roots: object[] = [];
    for (let open: Container | undefined = innermost; open; open = open.parent) {
      // The array that a Buffer's `toJSON` makes is the same data again.
      if (isBuffer(open.origin)) roots.splice(0, Infinity, open.origin);
      else if (open.level <= DEEPEST_MEASURED) roots.push(open.origin, open.value);
    }
    return allowanceFor(roots, seen);
  };
}
