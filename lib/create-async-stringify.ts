/// <reference lib="es2018.asynciterable" preserve="true" />
import { asyncChunksOf, compileRules } from './engine/index.js';
import { checkBoolean, CHECKS, checkSpace } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { AsyncStringifyOptions } from './options/types.js';
import { fail } from './values/failures.js';

/**
 * Returns a function that writes a value as JSON in chunks, and waits for what is in it. A Promise is
 * written as its result. A cursor, a stream, another async iterable or an iterator is written as an
 * array of its items, which are read only as fast as the chunks are taken.
 *
 * The event loop runs between chunks. On a failure, or if the caller leaves, the sources are closed.
 *
 * @throws {TypeError} For `maxItems`, a number as `maxBytes`, and `space` with `lines`.
 * @example
 * const toChunks = createAsyncStringify(forResponses());
 * await pipeline(toChunks({ rows: cursor, total: countPromise }), response);
 */
export function createAsyncStringify(
  options: AsyncStringifyOptions = {},
): (value: unknown) => AsyncIterableIterator<string> {
  checkOptions(options, { ...CHECKS, space: checkSpace, lines: checkBoolean });
  const rules = compileRules(options);
  const { space, lines } = options;
  for (const limit of ['maxItems', 'maxBytes'] as const) {
    if (rules[limit] < Infinity)
      fail(
        `createAsyncStringify does not take the option ${limit}, which needs the whole value first; limit the query instead`,
      );
  }
  if (lines && space)
    fail('the option lines writes each item on one line, so it does not go with space');
  return (value) => asyncChunksOf(rules, value, { space, lines });
}
