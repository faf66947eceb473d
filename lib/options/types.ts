/** Data that `JSON.parse` can return. */
export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** Where a value sits. */
export interface ReplacerContext {
  /** The number of keys between the root and the value: 0 for the root. */
  readonly depth: number;
  /** Those keys: `[]` for the root. Built only when read. */
  readonly path: readonly string[];
}

/**
 * A rule for some of your values. Both members are called as methods. `replacerFor` sets `_Result` for
 * `Jsonified`. No member uses it, so that replacers with different results fit in one list.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- See above.
export interface Replacer<T = unknown, _Result = unknown> {
  /** Whether this replacer takes the value, which it sees before the value's `toJSON` runs. */
  canHandle(key: string, value: unknown, context: ReplacerContext): boolean;
  /**
   * What to write instead. `undefined` omits the key. Returning the value itself skips the
   * built-in replacers for it.
   */
  replace(key: string, value: T, context: ReplacerContext): unknown;
}

/** The second argument of `JSON.stringify`. */
export type ReplacerFunction = (key: string, value: unknown) => unknown;

/** A function as the `censor` option. It may declare the type of the values that it will get. */
export type Censor = { censor(value: unknown, context: ReplacerContext): unknown }['censor'];

/** What `onLoss` is told about a value that JSON cannot hold. */
export interface Loss {
  /** The keys from the root: `[]` for the root itself. */
  path: string[];
  /** What becomes of the value, in words for a person. */
  reason: string;
  /** The value, after custom replacers and `toJSON`. */
  value: unknown;
}

/** The options that all the factories take. `undefined` means the default. */
export interface Options {
  /**
   * Your replacers, which run in order ahead of the core ones. The first match wins.
   * @default []
   */
  replacers?: readonly Replacer[] | undefined;
  /**
   * Write an error as `name`, `message`, `stack`, `code`, `cause`, `errors` and its own fields.
   * @default true
   */
  useErrorReplacer?: boolean | undefined;
  /**
   * Write a Map as an object, or as `[key, value]` pairs where an object would lose an entry.
   * @default true
   */
  useMapReplacer?: boolean | undefined;
  /**
   * Write a Set as an array.
   * @default true
   */
  useSetReplacer?: boolean | undefined;
  /**
   * Write a BigInt as its decimal string.
   * @default true
   */
  useBigIntReplacer?: boolean | undefined;
  /**
   * `false` leaves `stack` out of every error.
   * @default true
   */
  errorStack?: boolean | undefined;
  /**
   * Write a cycle as `"[Circular]"`, or throw a `TypeError` that names its path.
   * @default 'mark'
   */
  onCircular?: 'mark' | 'throw' | undefined;
  /**
   * What to do where data would be lost, as of `NaN`, a function, a Promise or a `FormData`: nothing,
   * throw a `TypeError` that names the path, or call a function and write the same text.
   * @default 'ignore'
   */
  onLoss?: 'ignore' | 'throw' | ((loss: Loss) => void) | undefined;
  /**
   * Write keys in code-unit order, integer-like keys first.
   * @default false
   */
  sortKeys?: boolean | undefined;
  /**
   * What to redact: key names (`'apiKey'`, compared without case, `-` or `_`), patterns that test
   * the key, and paths from the root (`'users[*].pin'`).
   * @default []
   */
  redact?: readonly (string | RegExp)[] | undefined;
  /**
   * What replaces a redacted value. If a function returns `undefined`, the key is omitted.
   * @default '[Redacted]'
   */
  censor?: string | Censor | undefined;
  /**
   * Write `"[Unreadable: <message>]"` where reading a value throws, and cut a value that is too deep
   * or expands without end instead of throwing.
   * @default false
   */
  safe?: boolean | undefined;
  /**
   * Containers below this many levels become `"[Object]"` or `"[Array]"`. The root is level 1.
   * @default none, but a call throws past 2,000 levels; `Infinity` removes that check
   */
  maxDepth?: number | undefined;
  /**
   * The most items or keys written for one container, before a marker that counts the rest.
   * @default none
   */
  maxItems?: number | undefined;
  /**
   * The most UTF-16 code units written for one string, before a marker that counts the rest.
   * @default none
   */
  maxStringLength?: number | undefined;
  /**
   * The most UTF-8 bytes in the whole text. At least 256. Indentation is not counted, so with
   * `space` the text can be several times as long.
   * @default none, but a call throws once it expands 10 million values beyond the data in memory;
   * `Infinity` removes that check
   */
  maxBytes?: number | undefined;
}

/** The options of `createReplacerFunction`. */
export interface ReplacerOptions extends Options {
  /**
   * Also make the global `JSON.stringify` follow these options, until `restoreJSON()`. On a server
   * that changes responses too, so write `forResponses({ monkeyPatchJSON: true })`.
   * @default false
   */
  monkeyPatchJSON?: boolean | undefined;
}

/** The options of `createStringify`. */
export interface StringifyOptions extends Options {
  /**
   * Indentation, read like the third argument of `JSON.stringify`.
   * @default none
   */
  space?: number | string | undefined;
}

/** The options of `createAsyncStringify`, which refuses a number as `maxItems` or `maxBytes`. */
export interface AsyncStringifyOptions extends StringifyOptions {
  /**
   * Write JSON lines (NDJSON): each item of the root, which is an array, a Set or a source such as a
   * cursor, on a line of its own. It does not go with `space`.
   * @default false
   */
  lines?: boolean | undefined;
}
