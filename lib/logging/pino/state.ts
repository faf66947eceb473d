import type { Rules } from '../../engine/index.js';
import { get, type Logger, type Slots } from './internals.js';

/** What a wrapped logger follows. Its children inherit it. */
export interface State {
  readonly slots: Slots;
  readonly rules: Rules;
  // pino sets these once for a logger and all its children, and reading a slot is slow.
  readonly errorKey: string;
  readonly messageKey: string;
  readonly nestedKey: string | null;
  readonly end: string;
}

// Registered, so that the ESM and CJS copies see each other's wrapping.
export const STATE = Symbol.for('smart-replacer.pino');

export const stateOf = (logger: Logger): State => logger[STATE] as State;

export const createState = (logger: Logger, slots: Slots, rules: Rules): State => ({
  slots,
  rules,
  errorKey: get(logger, slots.errorKey),
  messageKey: get(logger, slots.messageKey),
  nestedKey: get(logger, slots.nestedKey),
  end: get(logger, slots.end),
});
