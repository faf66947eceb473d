import type { Fields } from '../values/objects.js';
import type { Cycles } from './cycles/cycles.js';
import type { Container, Redaction } from './container.js';
import type { GuardedCall } from './hiding/guard.js';
import type { Rules } from './rules.js';

/** The state of one serialization. Nothing outlives it, so a throw leaves nothing dirty. */
export interface Call extends GuardedCall {
  readonly rules: Rules;
  /** What the logger around us will hide by path, once it has the copy. */
  readonly laterRedaction: Redaction | undefined;
  /** Made when the first container needs more than a look at its ancestors. */
  cycles: Cycles | undefined;
  /** How many more values the ceiling on values allows, and what can raise it. */
  valuesLeft: number;
  measureMemory: ((innermost: Container) => number) | undefined;
  hasForecast: boolean;
  /** The most children of the next container that `maxBytes` could have room for. */
  room: number;
  /** The keys of wide objects, which cost their whole width to list however few are written. */
  listed: Map<object, { source: Fields; keys: readonly string[] }> | undefined;
}

export const startCall = (rules: Rules, laterRedaction?: Redaction): Call => ({
  rules,
  laterRedaction,
  cycles: undefined,
  valuesLeft: rules.maxValues - 1,
  measureMemory: undefined,
  hasForecast: false,
  room: rules.maxBytes,
  listed: undefined,
  guardState: undefined,
});
