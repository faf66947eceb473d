// The seam between the engine and `logging/secrets/`, which knows what a secret looks like.
import type { Options } from '../../options/types.js';
import type { Key } from '../../values/path.js';
import type { Container, Redaction } from '../container.js';
import type { Scope } from '../scope.js';

/** What the guard may know of the call that it works for. */
export interface GuardedCall {
  readonly rules: {
    readonly redaction: Redaction | undefined;
    readonly maxStringLength: number;
    readonly maxBytes: number;
  };
  /** The guard's own state for this call. */
  guardState: unknown;
}

/** Keeps secrets out of the output. Unlike a replacer, it cannot lose a value to another rule. */
export interface Guard {
  readonly scope: Scope;
  /** The last step for a string. It cuts to length too, as it searches only what can be written. */
  cleanText(call: GuardedCall, parent: Container | undefined, key: Key, text: string): string;
  /** The rules for the fields of containers, if it has any. */
  readonly fields: FieldGuard | undefined;
}

export interface FieldGuard {
  /** Whether a child is hidden, as if `redact` named it. Asked before the child is read. */
  hides(parent: Container, key: Key): boolean;
  /** The finished text that replaces such a child, unless the censor does. */
  maskFor(parent: Container, key: Key): string | undefined;
  /** The last step for a key. */
  cleanKey(key: string): string;
}

/**
 * An entry of `redact` or `replacers` that stands for the guard, and is not used as a rule itself.
 * Travelling in those lists, it survives when options are spread and changed.
 */
export interface GuardSource {
  createGuard(options: Options): Guard;
}

export const isGuardSource = (entry: unknown): entry is GuardSource =>
  typeof (entry as Partial<GuardSource>).createGuard === 'function';
