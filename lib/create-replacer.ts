import { compileRules, createCallback } from './engine/index.js';
import { patchJSON } from './monkey-patch.js';
import { checkBoolean, CHECKS } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { ReplacerFunction, ReplacerOptions } from './options/types.js';

/**
 * Returns a replacer for `JSON.stringify` that writes errors, Maps, Sets, BigInts and cycles.
 * A wrapper around it must forward `this` for cycle marks and paths to work.
 *
 * @example
 * JSON.stringify({ tags: new Set(['gift']) }, createReplacerFunction()); // {"tags":["gift"]}
 */
export function createReplacerFunction(options: ReplacerOptions = {}): ReplacerFunction {
  checkOptions(options, { ...CHECKS, monkeyPatchJSON: checkBoolean });
  const rules = compileRules(options);
  if (options.monkeyPatchJSON) patchJSON(rules);
  return createCallback(rules);
}
