import { type Rules } from '../../engine/index.js';
import { textOfCensor } from '../../values/markers.js';
import type { LoggingOptions } from '../for-logging.js';
import type { Logger, Serializer, Slots, Stringifiers } from './internals.js';
import { pinoRedactFor } from './redact.js';

/** What a wrapped logger follows. Its children inherit it. */
export interface State {
  readonly slots: Slots;
  readonly rules: Rules;
  /** What the rules were made of, for a child that is wrapped with options of its own. */
  readonly options: LoggingOptions;
  // pino sets these once for a logger and all its children, and reading a slot is slow.
  readonly errorKey: string;
  readonly messageKey: string;
}

// Registered, so that the ESM and CJS copies see each other's wrapping. So do releases with the
// same number. Each then reads the other's `Rules`, where a field that is missing has to mean "off".
export const STATE = Symbol.for('smart-replacer.pino.4');

export const stateOf = (logger: Logger): State => logger[STATE] as State;

/** All that decides what becomes of a logger's fields. */
export type Settings = ReturnType<typeof settingsOf>;

/** Slots are read in place on the path of every line, as V8 cannot make one `get` fast for all. */
export function settingsOf(logger: Logger) {
  const { slots, rules, errorKey } = stateOf(logger);
  const serializers = logger[slots.serializers] as Partial<Record<string, Serializer>>;
  const pinoRedact = pinoRedactFor(logger[slots.stringifiers] as Stringifiers);
  return { rules, serializers, errorKey, pinoRedact, marker: textOfCensor(rules.censor) };
}

/** Applies pino's own `redact` to one clean field. */
export const redactField = ({ pinoRedact, marker }: Settings, key: string, clean: unknown) =>
  pinoRedact ? pinoRedact.field(key, clean, marker) : clean;
