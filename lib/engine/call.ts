// The state of one serialization, and the part of it that a replacer gets to see.
import type { ReplacerContext } from '../options/types.js';
import { pathTo, type Key } from '../values/path.js';
import type { Container, Redaction } from './container.js';
import type { Cycles } from './cycles.js';
import { startCeiling, type Ceiling } from './limits/ceiling.js';
import type { Rules } from './rules.js';
import type { FilteredCall } from './secret-filter.js';

/** What a logger adds to the rules for one call. */
export interface LoggerHooks {
  /** What the logger will redact by path, once it has the copy. */
  readonly loggerRedaction?: Redaction | undefined;
  /** Redacts a field that the logger has moved, if its old place is redacted. */
  readonly extraRedaction?: Redaction | undefined;
  /** Changes each string, ahead of the search for secrets. */
  readonly editText?: ((text: string, isInError: boolean) => string) | undefined;
}

/** A value whose conversion has stopped, because `pending` is a Promise or a source of items. */
export interface Deferred {
  /** What `pending` is: the value as it was read, or the result of a `toJSON` or of a replacer. */
  readonly step: 'value' | 'toJSON' | 'replacer' | "replacer's toJSON";
  readonly parent: Container | undefined;
  readonly key: Key;
  readonly pending: unknown;
  /** What the replacer was given. */
  readonly value?: unknown;
  readonly original: unknown;
}

/** Only `createAsyncStringify` has one. The walk stops as soon as a value is `deferred`. */
export interface Waiter {
  waitsFor(parent: Container | undefined, value: unknown): boolean;
  deferred: Deferred | undefined;
}

/** Nothing here outlives the call, so a throw leaves nothing dirty. */
export interface Call extends FilteredCall {
  readonly rules: Rules;
  readonly hooks: LoggerHooks | undefined;
  readonly waiter: Waiter | undefined;
  ceiling: Ceiling;
  /** Made for the first container below the root. */
  cycles: Cycles | undefined;
  /** The most children of the next container that `maxBytes` could have room for. */
  room: number;
  /** The keys of wide objects, which cost their whole width to list however few are written. */
  cachedKeys: Map<object, Pick<Container, 'source' | 'keys'>> | undefined;
}

export const startCall = (rules: Rules, hooks?: LoggerHooks, waiter?: Waiter): Call => ({
  rules,
  hooks,
  waiter,
  ceiling: startCeiling(rules),
  cycles: undefined,
  room: rules.maxBytes,
  cachedKeys: undefined,
  filterState: undefined,
});

/** Registered, so that a ready-made replacer from the ESM copy works with the CJS one. */
export const LOCATE = Symbol.for('smart-replacer.site');

/** The fields are private, so that a context which user code prints holds no redacted value. */
export class Context implements ReplacerContext {
  readonly depth: number;
  readonly #call: Call;
  readonly #parent: Container | undefined;
  readonly #key: Key;
  readonly #original: unknown;

  constructor(call: Call, parent: Container | undefined, key: Key, original: unknown) {
    this.depth = parent ? parent.level : 0;
    this.#call = call;
    this.#parent = parent;
    this.#key = key;
    this.#original = original;
  }

  get path(): string[] {
    return pathTo(this.#parent, this.#key);
  }

  /** For `siteOf`. */
  [LOCATE]() {
    return { call: this.#call, parent: this.#parent, key: this.#key, original: this.#original };
  }
}
