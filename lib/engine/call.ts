// The state of one serialization, and the part of it that a replacer gets to see.
import type { ReplacerContext } from '../options/types.js';
import { pathTo, type Key } from '../values/path.js';
import type { Container, Redaction } from './container.js';
import type { Cycles } from './cycles.js';
import type { Rules } from './rules.js';
import type { FilteredCall } from './secret-filter.js';

/** Nothing here outlives the call, so a throw leaves nothing dirty. */
export interface Call extends FilteredCall {
  readonly rules: Rules;
  /** What the logger around us will redact by path, once it has the copy. */
  readonly loggerRedaction: Redaction | undefined;
  /** Made for the first container below the root. */
  cycles: Cycles | undefined;
  /** The ceiling on values, and how much of it is used, in thirds of a value. */
  maxValues: number;
  thirdsWritten: number;
  /** The objects in memory that have raised the ceiling, and how often it was raised. */
  measured: Set<object> | undefined;
  measurements: number;
  hasForecast: boolean;
  /** The most children of the next container that `maxBytes` could have room for. */
  room: number;
  /** A logger's own change to each string, ahead of the search for secrets. */
  readonly editText: ((text: string, isInError: boolean) => string) | undefined;
  /** Whether the copy goes straight to native, so that no code of the user's sees it. */
  readonly isOnlyForText: boolean;
  /** The keys of wide objects, which cost their whole width to list however few are written. */
  cachedKeys: Map<object, Pick<Container, 'source' | 'keys'>> | undefined;
}

export const startCall = (rules: Rules, given?: Partial<Call>): Call => ({
  rules,
  loggerRedaction: given?.loggerRedaction,
  cycles: undefined,
  maxValues: rules.maxValues,
  thirdsWritten: 0,
  measured: undefined,
  measurements: 0,
  hasForecast: false,
  room: rules.maxBytes,
  editText: given?.editText,
  isOnlyForText: !!given?.isOnlyForText,
  cachedKeys: undefined,
  filterState: undefined,
});

/** What a ready-made replacer may know of where it was called. */
export interface Site {
  readonly call: Call;
  readonly parent: Container | undefined;
  readonly key: Key;
  /** The value before its `toJSON`. */
  readonly original: unknown;
}

const SITE = Symbol.for('smart-replacer.site');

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

  [SITE](): Site {
    return { call: this.#call, parent: this.#parent, key: this.#key, original: this.#original };
  }
}

/** `undefined` where a replacer is called by hand. */
export const siteOf = (context: ReplacerContext | undefined): Site | undefined =>
  (context as Partial<Context> | undefined)?.[SITE]?.();
