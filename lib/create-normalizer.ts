import { compileRules, copyValue } from './engine/index.js';
import { CHECKS } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { Jsonified } from './options/converted.js';
import type { Exactly, Inferable, ReplacersOf } from './options/inferred.js';
import type { JsonValue, Options, Replacer } from './options/types.js';

/** What `createNormalizer` returns: a function that copies a value into plain JSON data. */
export interface Normalizer {
  (value: unknown): JsonValue | undefined;
  /** For use where a logger wants a function from a record to a record. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Nothing else suits both sides.
  (record: object): any;
  // Repeated because `ReturnType` and callbacks go by the last signature.
  (value: unknown): JsonValue | undefined;
}

/**
 * Returns a function that copies a value into a fresh tree of plain JSON data, for code that does
 * its own stringifying.
 *
 * @example
 * createNormalizer()({ tags: new Set(['gift']) }); // { tags: ['gift'] }
 */
export function createNormalizer(options: Options = {}): Normalizer {
  checkOptions(options, CHECKS);
  const rules = compileRules(options);
  return (value: unknown) => copyValue(rules, value) as JsonValue | undefined;
}

/** The values of each option with which data keeps its shape. */
interface KeepingShapes {
  redact: undefined;
  safe: false | undefined;
  maxDepth: undefined;
  maxItems: undefined;
  maxStringLength: undefined;
  maxBytes: undefined;
  useErrorReplacer: true | undefined;
  useMapReplacer: true | undefined;
  useSetReplacer: true | undefined;
  useBigIntReplacer: true | undefined;
}

/** An option that changes shapes counts as a replacer that may take any value. */
type RulesOf<Given> =
  Pick<Given, keyof Given & keyof KeepingShapes> extends Partial<KeepingShapes>
    ? ReplacersOf<Given>
    : Replacer[];

/**
 * `createNormalizer` with a precise type for its result, which follows the replacers from
 * `replacerFor`. With any other custom replacer, `redact`, `safe` or a limit, the type is `JsonValue`.
 *
 * @example
 * const toJson = createTypedNormalizer({ replacers: [replacerFor(Date, (date) => date.getTime())] });
 * toJson({ id: 1n, at: new Date() }); // { id: string; at: number }
 */
export function createTypedNormalizer<Given extends Inferable<Options> = Record<never, never>>(
  options?: Exactly<Given, Options>,
): <T>(value: T) => Jsonified<T, RulesOf<Given>> {
  return createNormalizer(options) as <T>(value: T) => Jsonified<T, RulesOf<Given>>;
}
