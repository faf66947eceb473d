// The core replacers for objects. Each runs once its value has passed the cycle check.
import type { Options } from '../options/types.js';
import type { Kind } from '../values/kinds.js';
import { errorFields } from './error.js';
import { mapEntries, type Take } from './map.js';

/** Its result is final, apart from the children. */
export interface CoreReplacer {
  /** `'entries'` is an object, or an array of `[key, value]` pairs. */
  readonly gives: 'error fields' | 'entries' | 'items';
  replace(value: never, take: Take): object;
}

const ERROR: CoreReplacer = { gives: 'error fields', replace: errorFields };
const MAP: CoreReplacer = { gives: 'entries', replace: mapEntries };
const SET: CoreReplacer = { gives: 'items', replace: (set: Set<unknown>, take) => take(set) };

/** The core replacers that the options leave on, by the kind of object that each one takes. */
export const coreReplacersFor = (options: Options): Partial<Record<Kind, CoreReplacer>> => ({
  Error: options.useErrorReplacer === false ? undefined : ERROR,
  Map: options.useMapReplacer === false ? undefined : MAP,
  Set: options.useSetReplacer === false ? undefined : SET,
});
