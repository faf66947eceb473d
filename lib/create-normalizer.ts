import { compileRules, copyValue } from './engine/index.js';
import { CHECKS } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { JsonValue, Options } from './options/types.js';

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
