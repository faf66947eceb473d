// Each logger's entry point exports these, so that its users can name every type in its options.
export type {
  Censor,
  Loss,
  Options,
  Replacer,
  ReplacerContext,
  StringifyOptions,
} from '../options/types.js';
export type { LoggingOptions } from './for-logging.js';
export type { MaskContext, PersonalKind } from './secrets/reasons.js';
