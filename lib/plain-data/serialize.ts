import { createNormalizer } from '../create-normalizer.js';
import { ofType } from '../options/checks.js';
import type { JsonValue, Replacer } from '../options/types.js';
import { isPlainArray, isPlainObject } from '../values/kinds.js';

/** What a `serialize` rule returns for a value that it has no opinion on. */
export const SkipSerialization: unique symbol = /* @__PURE__ */ Symbol.for('smart-replacer.skip');

/**
 * Copies `data` into plain JSON data, asking `rule` about every value that is not a plain object
 * or array, before that value's `toJSON`. The answer takes the value's place, `null` and
 * `undefined` included. `SkipSerialization`, or the value itself, leaves it to the default rules.
 *
 * @example
 * serialize({ at: new Date(5) }, (value) => (value instanceof Date ? +value : SkipSerialization));
 */
export function serialize(data: unknown, rule: (value: unknown) => unknown): JsonValue | undefined {
  ofType('function')(rule, 'the second argument of serialize');
  let answer: unknown;
  const replacer: Replacer = {
    canHandle(_key, value) {
      if (isPlainObject(value) || isPlainArray(value)) return false;
      answer = rule(value);
      return answer !== SkipSerialization && answer !== value;
    },
    replace: () => answer,
  };
  return createNormalizer({ replacers: [replacer] })(data);
}
