// The ceiling on values. It stops a small value that expands without end, and lets large data pass.
// Nothing here runs a getter or a `toJSON`.
import { throwLimitExceeded, VALUE_CEILING } from '../../options/ceilings.js';
import { isBuffer } from '../../values/buffers.js';
import { forEachStored } from '../../values/fields.js';
import { kindOf, mayBeClassInstance } from '../../values/kinds.js';
import { isObject, isPrimitive, testSafely } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';

/** Large data is wide, and data without end is deep. So these first levels get more room. */
const SHALLOW_LEVELS = 10;

/** A scalar costs far less than an array or an object does, so in those levels it counts a third. */
const THIRDS = 3;

function costOfChild({ level }: Container): number {
  return level <= SHALLOW_LEVELS ? 1 : THIRDS;
}

/** How many more values the ceiling allows. */
const valuesLeft = (call: Call): number => call.maxValues - call.thirdsWritten / THIRDS;

/** Counts the children of a container, and the rest of its own cost, now that its kind is known. */
export function countChildren(call: Call, container: Container): void {
  const { parent, length } = container;
  call.thirdsWritten +=
    length * costOfChild(container) + THIRDS - (parent ? costOfChild(parent) : 0);
}

/** How many children the ceiling has room for. It is negative once the ceiling has been passed. */
export const roomUnderCeiling = (call: Call, container: Container): number =>
  Math.floor((call.maxValues * THIRDS - call.thirdsWritten) / costOfChild(container));

/** `wanted`, if there is room for so many children. Otherwise it throws, or under `safe` cuts. */
export function allowedByCeiling(call: Call, container: Container, wanted: number): number {
  const fitsAtFullCost = call.thirdsWritten + wanted * THIRDS <= VALUE_CEILING * THIRDS;
  return fitsAtFullCost ? wanted : allowedNearCeiling(call, container, wanted);
}

function allowedNearCeiling(call: Call, container: Container, wanted: number): number {
  if (wanted > roomUnderCeiling(call, container)) raiseCeiling(call, container);
  const room = roomUnderCeiling(call, container);
  if (wanted > room && !call.rules.safe) refuse(container);
  return Math.max(Math.min(wanted, room), 0);
}

function refuse(container: Container): never {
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
/** A Set has no room for many more. */
const MOST_MEASURED_OBJECTS = 16_000_000;

/** Raises the ceiling by what the data in and around a container justifies, and did not before. */
function raiseCeiling(call: Call, innermost: Container): void {
  if (++call.measurements > MOST_MEASUREMENTS) return;
  const seen = (call.measured ??= new Set());
  const roots: object[] = [];
  for (let open: Container | undefined = innermost; open; open = open.parent) {
    // The array that a Buffer's `toJSON` makes is the same data again.
    if (isBuffer(open.origin)) roots.splice(0, Infinity, open.origin);
    else if (open.level <= SHALLOW_LEVELS) roots.push(open.origin, open.value);
  }
  const pending = roots.filter((root) => !seen.has(root) && seen.add(root));

  function visit(value: unknown): void {
    const isNew = isObject(value) && !seen.has(value);
    if (isNew && seen.size < MOST_MEASURED_OBJECTS) {
      seen.add(value);
      pending.push(value);
    }
    const isOpaque = isNew ? mayBeClassInstance(value) : !isPrimitive(value);
    call.maxValues += isOpaque ? PER_OPAQUE_VALUE : PER_VALUE;
  }

  for (let object = pending.pop(); object; object = pending.pop()) {
    if (!ArrayBuffer.isView(object)) testSafely((each) => forEachStored(each, visit), object);
    else call.maxValues += PER_VALUE * ((object as Uint8Array).length || 0);
  }
}

/** Only a call that has met this many values is worth a forecast. */
const FORECAST_AFTER_VALUES = 200_000;
/** A forecast counts the keys of a Map, which may not be written as values. */
const FORECAST_MARGIN = 4;
/** A forecast is for a small value, so it gives up on anything larger or deeper. */
const MOST_FORECAST_OBJECTS = 20_000;
const DEEPEST_FORECAST = 500;

/** Refuses a graph of shared references as soon as it is sure to pass the ceiling. */
export function checkForecast(call: Call, container: Container): void {
  const isDue =
    container.level > SHALLOW_LEVELS && call.thirdsWritten > FORECAST_AFTER_VALUES * THIRDS;
  if (isDue && !call.hasForecast && call.maxValues < Infinity) forecast(call, container);
}

function forecast(call: Call, container: Container): void {
  call.hasForecast = true;
  const { custom, mustReadFirst } = call.rules;
  // Each of these may keep a part of the graph from being written.
  if (mustReadFirst || custom.length > 0 || container.inError || call.cycles?.isPruning) return;

  let top = container;
  while (top.parent && top.origin === top.value) top = top.parent;
  const least = forecastValues(call, top.value) / FORECAST_MARGIN;
  if (least <= VALUE_CEILING) return;
  raiseCeiling(call, container);
  if (least > valuesLeft(call)) refuse(container);
}

/** How many values `root` expands to, looking at each object once. It is 0 if it gives up. */
function forecastValues({ rules }: Call, root: object): number {
  const counts = new Map<object, number>();

  function countIn(value: unknown, level: number): number {
    if (!isObject(value) || 'toJSON' in value) return 0;
    const known = counts.get(value);
    if (known !== undefined) return known;
    if (counts.size > MOST_FORECAST_OBJECTS || level > DEEPEST_FORECAST) throw new RangeError();
    const kind = kindOf(value);
    if (kind === 'Error' || (kind !== 'Object' && !rules.core[kind])) return 0;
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
