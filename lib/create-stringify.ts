import { checkOptions } from './check-options.js';
import { startCall } from './engine/frame.js';
import { writeWithin } from './engine/max-bytes.js';
import { parseText } from './engine/parse-text.js';
import { compileRules } from './engine/rules.js';
import { NOT_CALLED, visitValue } from './engine/step.js';
import { unreadableMarker } from './engine/unreadable.js';
import { indentFor, writeText } from './engine/write-text.js';
import { nativeStringify } from './native.js';
import { CHECKS, checkSpace } from './options.js';
import type { StringifyOptions } from './types.js';

/**
 * Returns the fastest way from a value to its JSON text. As with `JSON.stringify`, the result is
 * `undefined` for a root that JSON omits.
 *
 * @example
 * createStringify()({ id: 7n }); // {"id":"7"}
 */
export function createStringify(
  options: StringifyOptions = {},
): (value: unknown) => string | undefined {
  checkOptions(options, { ...CHECKS, space: checkSpace });
  const rules = compileRules(options);
  const indent = indentFor(options.space);
  return (value) => {
    try {
      const holder = startCall(rules);
      const root = visitValue(holder, '', value, NOT_CALLED);
      if (rules.maxBytes === Infinity) return writeText(root, indent);
      if (indent === '') return writeWithin(root, rules.maxBytes);
      // The cap is on the unindented text, so indentation comes after the cut.
      return nativeStringify(parseText(root, holder.call), null, indent.slice(1));
    } catch (thrown) {
      // What is left to throw under `safe` is text too long for a string.
      if (rules.safe) return nativeStringify(unreadableMarker(thrown, rules));
      throw thrown;
    }
  };
}
