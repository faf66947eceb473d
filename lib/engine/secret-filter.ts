// All that the engine knows of `logging/secrets/`, which knows what a secret looks like.
import type { Options } from '../options/types.js';
import type { Key } from '../values/path.js';
import type { Container, Redaction } from './container.js';
import type { Scope } from './scope.js';

/** What the filter may know of the call that it works for. */
export interface FilteredCall {
  readonly rules: {
    readonly redaction: Redaction | undefined;
    readonly maxStringLength: number;
    readonly maxBytes: number;
  };
  /** The filter's own state for this call. */
  filterState: unknown;
}

/** Keeps secrets out of the output. Unlike a replacer, it cannot lose a value to another rule. */
export interface SecretFilter {
  readonly scope: Scope;
  /** The last step for a string. It cuts to length too, as it searches only what can be written. */
  cleanText(call: FilteredCall, parent: Container | undefined, key: Key, text: string): string;
  /** `undefined` for a filter that only searches strings. */
  readonly fields?: {
    /** Asked before a child is read. `true` means the censor, and a string is a finished mask. */
    redact(call: FilteredCall, parent: Container, key: Key): boolean | string;
    cleanKey(call: FilteredCall, key: string): string;
  };
}

/**
 * An entry of `redact` or `replacers` with a method under this key stands for the filter, and is no
 * rule itself. In those lists the filter survives when options are spread, picked apart and changed.
 */
export const SECRET_FILTER = Symbol.for('smart-replacer.secret-filter');

export const hasSecretFilter = (
  entry: unknown,
): entry is { [SECRET_FILTER](options: Options): SecretFilter } => SECRET_FILTER in Object(entry);

/** The filter that the options ask for, and their two lists without the entries that stand for it. */
export function separateSecretFilter(options: Options) {
  const { replacers = [], redact = [] } = options;
  const entries: unknown[] = [...redact, ...replacers];
  return {
    filter: entries.find(hasSecretFilter)?.[SECRET_FILTER](options),
    custom: replacers.filter((replacer) => !hasSecretFilter(replacer)),
    redacted: redact.filter((rule) => !hasSecretFilter(rule)),
  };
}
