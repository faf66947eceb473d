import { chunksOf, compileRules } from './engine/index.js';
import { CHECKS, checkSpace } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { StringifyOptions } from './options/types.js';

/**
 * Returns a function that writes a value as JSON in chunks, for text that is too large for one
 * string or that must not block a server. The chunks join to what `createStringify(options)` gives,
 * and there is none for a value that JSON omits.
 *
 * The value is read as the chunks are taken. So a failure is thrown after the chunks before it have
 * been sent, and a value that changes meanwhile is written partly changed.
 *
 * @example
 * await pipeline(Readable.from(createChunkedStringify()(report)), createWriteStream('report.json'));
 */
export function createChunkedStringify(
  options: StringifyOptions = {},
): (value: unknown) => IterableIterator<string> {
  checkOptions(options, { ...CHECKS, space: checkSpace });
  const rules = compileRules(options);
  const { space } = options;
  return (value) => chunksOf(rules, value, space);
}
