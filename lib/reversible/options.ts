import { DEPTH_CEILING, VALUE_CEILING } from '../options/ceilings.js';
import { CHECKS } from '../options/check-options.js';
import { accepting, checkOptions, listOf, withMethods, type Check } from '../options/checks.js';
import { fail } from '../values/failures.js';

/** How one of your classes is stored and rebuilt. The three functions are called as methods. */
export interface CustomType<T = unknown, Data = unknown> {
  /** The name stored with each value. Stored data depends on it, so keep it. */
  name: string;
  /** Whether the value is of this type. Your types are asked first, in order. */
  canHandle(value: unknown): boolean;
  /** The data to store, which may hold anything that the format supports. */
  encode(value: T): Data;
  /** Rebuilds the value. Where the text is untrusted, so is `data`. */
  decode(data: Data): T;
}

/** The options of `stringify`, `parse`, `encode` and `decode`. */
export interface ReversibleOptions {
  /**
   * Your own types. Pass the same ones when writing and when reading.
   * @default []
   */
  types?: readonly CustomType[] | undefined;
  /**
   * `false` leaves `stack` out of every error that is written, as for a browser.
   * @default true
   */
  errorStack?: boolean | undefined;
  /**
   * Deeper data throws a `RangeError`. `Infinity` removes the limit.
   * @default 2000
   */
  maxDepth?: number | undefined;
  /**
   * Text of more UTF-8 bytes throws a `RangeError`. At least 256.
   * @default none, but a call throws past 10 million values; `Infinity` removes that limit
   */
  maxBytes?: number | undefined;
}

export interface Settings {
  readonly types: readonly CustomType[];
  readonly errorStack: boolean;
  readonly maxDepth: number;
  readonly maxBytes: number;
  readonly maxValues: number;
}

const checkType: Check = (type, name) => {
  withMethods('canHandle', 'encode', 'decode')(type, name);
  accepting('a non-empty string', (value) => typeof value === 'string' && value)(
    (type as CustomType).name,
    `${name}.name`,
  );
};

export function toSettings(options: ReversibleOptions): Settings {
  checkOptions(options, {
    types: listOf(checkType),
    errorStack: CHECKS.errorStack,
    maxDepth: CHECKS.maxDepth,
    maxBytes: CHECKS.maxBytes,
  });
  const { types = [], errorStack = true, maxDepth = DEPTH_CEILING, maxBytes } = options;
  const twin = types.find(
    (type, index) => types.findIndex(({ name }) => name === type.name) < index,
  );
  if (twin) fail(`option types has two types named "${twin.name}"`);
  // Every value takes a byte at least.
  return {
    types,
    errorStack,
    maxDepth,
    maxBytes: maxBytes ?? Infinity,
    maxValues: maxBytes ?? VALUE_CEILING,
  };
}
