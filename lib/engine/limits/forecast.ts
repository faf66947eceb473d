// Counts what a graph of shared references expands to, without writing it.
import { VALUE_CEILING } from '../../options/ceilings.js';
import { storedValuesOf } from '../../values/fields.js';
import { kindOf } from '../../values/kinds.js';
import { isObject } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import { raiseCeiling, refuse, SHALLOW_LEVELS, valuesSoFar } from './ceiling.js';

/** Only a call that has met this many values is worth a forecast. */
const FORECAST_AFTER_VALUES = 200_000;
/** A forecast counts the keys of a Map, which may not be written as values. */
const FORECAST_MARGIN = 4;
/** A forecast is for a small value, so it gives up on anything larger or deeper. */
const MOST_FORECAST_OBJECTS = 20_000;
const DEEPEST_FORECAST = 500;

/** Refuses a graph of shared references as soon as it is sure to pass the ceiling. */
export function checkForecast(call: Call, container: Container): void {
  if (container.level <= SHALLOW_LEVELS) return;
  const { ceiling } = call;
  const isDue = !ceiling.hasForecast && valuesSoFar(ceiling) > FORECAST_AFTER_VALUES;
  if (isDue && ceiling.maxValues < Infinity) forecast(call, container);
}

function forecast(call: Call, container: Container): void {
  const { ceiling } = call;
  ceiling.hasForecast = true;
  const { custom, mustReadFirst } = call.rules;
  // Each of these may keep a part of the graph from being written.
  if (mustReadFirst || custom.length > 0 || container.inError || call.cycles?.isPruning) return;

  let top = container;
  while (top.parent && top.origin === top.value) top = top.parent;
  const least = forecastValues(call, top.value) / FORECAST_MARGIN;
  if (least <= VALUE_CEILING) return;
  const isEnough = () => valuesSoFar(ceiling) + least <= ceiling.maxValues;
  if (!raiseCeiling(ceiling, container, isEnough)) refuse(container);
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
    for (const child of storedValuesOf(value)) count += 1 + countIn(child, level + 1);
    counts.set(value, count);
    return count;
  }

  try {
    return countIn(root, 0) || 0;
  } catch {
    return 0;
  }
}
