// The ceiling on values. It stops a small value that expands without end, and lets large data pass.
// Nothing here runs a getter or a `toJSON`.
import { throwLimitExceeded, VALUE_CEILING } from '../../options/ceilings.js';
import { isBuffer } from '../../values/buffers.js';
import { storedValuesOf } from '../../values/fields.js';
import { mayBeClassInstance } from '../../values/kinds.js';
import { isObject, isPrimitive } from '../../values/objects.js';
import type { Container } from '../container.js';
import type { Rules } from '../rules.js';

/** Large data is wide, and data without end is deep. So these first levels get more room. */
export const SHALLOW_LEVELS = 10;

/** The cost of one value. In those levels a scalar costs 1, as it is far cheaper than an object. */
const FULL_COST = 3;

/** How much of the ceiling one call has used. */
export interface Ceiling {
  /** Whether passing it leaves a marker instead of throwing. */
  readonly cuts: boolean;
  maxValues: number;
  costSoFar: number;
  /** The objects in memory that have raised it, and how often it was raised. */
  measured: Set<object> | undefined;
  measurements: number;
  /** What is left of the latest measurement. */
  measuring: Iterator<number> | undefined;
  hasForecast: boolean;
}

export const startCeiling = ({ safe, maxValues }: Rules): Ceiling => ({
  cuts: safe,
  maxValues,
  costSoFar: 0,
  measured: undefined,
  measurements: 0,
  measuring: undefined,
  hasForecast: false,
});

export const valuesSoFar = ({ costSoFar }: Ceiling): number => costSoFar / FULL_COST;

const costOfChild = ({ level }: Container): number => (level <= SHALLOW_LEVELS ? 1 : FULL_COST);

/** Counts the children of a container, and the rest of its own cost, now that its kind is known. */
export function countChildren(ceiling: Ceiling, container: Container): void {
  const { parent, length } = container;
  ceiling.costSoFar +=
    length * costOfChild(container) + FULL_COST - (parent ? costOfChild(parent) : 0);
}

/** Counts a container with so many children, at one of the first levels, if there is room. */
export function countShallow(ceiling: Ceiling, length: number, level: number): boolean {
  if (ceiling.costSoFar + length > ceiling.maxValues * FULL_COST) return false;
  ceiling.costSoFar += length + FULL_COST - (level > 1 ? 1 : 0);
  return true;
}

/** How many children the ceiling has room for. It is negative once the ceiling has been passed. */
export const roomUnderCeiling = ({ maxValues, costSoFar }: Ceiling, container: Container): number =>
  Math.floor((maxValues * FULL_COST - costSoFar) / costOfChild(container));

/** `wanted`, if there is room for so many children. Otherwise it throws, or under `safe` cuts. */
export function allowedByCeiling(ceiling: Ceiling, container: Container, wanted: number): number {
  const fitsAtFullCost = ceiling.costSoFar + wanted * FULL_COST <= VALUE_CEILING * FULL_COST;
  return fitsAtFullCost ? wanted : allowedNearCeiling(ceiling, container, wanted);
}

function allowedNearCeiling(ceiling: Ceiling, container: Container, wanted: number): number {
  const room = () => roomUnderCeiling(ceiling, container);
  if (raiseCeiling(ceiling, container, () => wanted <= room())) return wanted;
  return ceiling.cuts ? Math.max(room(), 0) : refuse(container);
}

export function refuse(container: Container): never {
  const advice =
    '. The data expands far beyond what it holds in memory: look for objects that are referenced ' +
    'many times, or for a getter or toJSON that keeps making new objects';
  throwLimitExceeded('maxBytes', VALUE_CEILING, container, advice);
}

/** How many values may be written for each one in memory. */
const PER_VALUE = 2;
/** The same for a getter, a function, a class instance or a shared object: each may give a whole row. */
const PER_OPAQUE_VALUE = 32;
/** What a getter or a `toJSON` has returned is in memory too, but an endless supply must run out. */
const MOST_MEASUREMENTS = 16;
/** V8 limits a Set to 2^24 entries. */
const MOST_MEASURED_OBJECTS = 16_000_000;

/**
 * Raises the ceiling by what the data in and around a container justifies, until it `isEnough`.
 * Measuring all of the data at once would stall a call that writes in chunks.
 */
export function raiseCeiling(
  ceiling: Ceiling,
  innermost: Container,
  isEnough: () => boolean,
): boolean {
  function goOn(): boolean {
    while (!isEnough()) {
      const step = ceiling.measuring?.next();
      if (!step || step.done) return false;
      ceiling.maxValues += step.value;
    }
    return true;
  }
  if (goOn()) return true;
  if (++ceiling.measurements <= MOST_MEASUREMENTS)
    ceiling.measuring = measure(innermost, (ceiling.measured ??= new Set()));
  return goOn();
}

/** For each value in memory that has not been `seen`, how many values may be written. */
function* measure(innermost: Container, seen: Set<object>): Iterator<number> {
  const roots: object[] = [];
  for (let open: Container | undefined = innermost; open; open = open.parent) {
    // The array that a Buffer's `toJSON` makes is the same data again.
    if (isBuffer(open.origin)) roots.splice(0, Infinity, open.origin);
    else if (open.level <= SHALLOW_LEVELS) roots.push(open.origin, open.value);
  }
  const pending = roots.filter((root) => !seen.has(root) && seen.add(root));

  for (let object = pending.pop(); object; object = pending.pop()) {
    try {
      if (ArrayBuffer.isView(object)) yield PER_VALUE * ((object as Uint8Array).length || 0);
      else
        for (const value of storedValuesOf(object)) {
          const isNew = isObject(value) && !seen.has(value);
          if (isNew && seen.size < MOST_MEASURED_OBJECTS) {
            seen.add(value);
            pending.push(value);
          }
          const isOpaque = isNew ? mayBeClassInstance(value) : !isPrimitive(value);
          yield isOpaque ? PER_OPAQUE_VALUE : PER_VALUE;
        }
    } catch {
      // A proxy's trap has thrown.
    }
  }
}
