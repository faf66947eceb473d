import { checkOptions } from './check-options.js';
import { buildTree } from './engine/build-tree.js';
import { startCall } from './engine/frame.js';
import { parseText } from './engine/parse-text.js';
import { compileRules } from './engine/rules.js';
import { NOT_CALLED, visitValue } from './engine/step.js';
import { CHECKS } from './options.js';
import type { JsonValue, Options } from './types.js';

/**
 * Returns a function that copies a value into a fresh tree of plain JSON data, for code that does
 * its own stringifying.
 *
 * @example
 * createNormalizer()({ tags: new Set(['gift']) }); // { tags: ['gift'] }
 */
export function createNormalizer(options: Options = {}): (value: unknown) => JsonValue | undefined {
  checkOptions(options, CHECKS);
  const rules = compileRules(options);
  return (value) => {
    const holder = startCall(rules);
    const root = visitValue(holder, '', value, NOT_CALLED);
    // Only text has a size in bytes.
    const tree = rules.maxBytes === Infinity ? buildTree(root) : parseText(root, holder.call);
    return tree as JsonValue | undefined;
  };
}
