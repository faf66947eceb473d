// The ceiling on values. It stops a small value that expands without end, and lets large data pass.
import { passCeiling, VALUE_CEILING } from '../../options/ceilings.js';
import { isError } from '../../values/kinds.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import { findCore } from '../find-replacer.js';
import { forecastValues } from './forecast.js';
import { createMemoryMeter } from './in-memory.js';

const ADVICE =
  '. The data expands far beyond what it holds in memory: look for objects that are referenced ' +
  'many times, or for a getter or toJSON that keeps making new objects';

/** Only a call that has met this many values, and is this deep, is worth a forecast. */
const FORECAST_AFTER_VALUES = 200_000;
const FORECAST_FROM_LEVEL = 10;
/** A forecast counts the keys of a Map, which may not be written as values. */
const FORECAST_MARGIN = 4;

export function failAsEndless(container: Container): never {
  passCeiling('maxBytes', VALUE_CEILING, container, ADVICE);
}

/** Raises the ceiling by what the data in memory justifies. */
export function raiseCeiling(call: Call, container: Container): void {
  call.valuesLeft += (call.measureMemory ??= createMemoryMeter())(container);
}

/** Refuses a graph of shared references as soon as it is sure to pass the ceiling. */
export function checkForecast(call: Call, container: Container): void {
  const isDue =
    call.valuesLeft < VALUE_CEILING - FORECAST_AFTER_VALUES &&
    container.level > FORECAST_FROM_LEVEL;
  if (!isDue || call.hasForecast) return;
  call.hasForecast = true;
  const { custom, checksBeforeReading } = call.rules;
  // Each of these may keep a part of the graph from being written.
  if (checksBeforeReading || custom.length > 0) return;
  if (container.inError || call.cycles?.isPruning) return;

  let top = container;
  while (top.parent && top.origin === top.value) top = top.parent;
  const isCollection = (value: object) => !isError(value) && !!findCore(call, value, false);
  const least = forecastValues(top.value, isCollection) / FORECAST_MARGIN;
  if (least <= VALUE_CEILING) return;
  raiseCeiling(call, container);
  if (least > call.valuesLeft) failAsEndless(container);
}
