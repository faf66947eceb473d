import { readyMade, siteOf } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { writeData } from '../../values/json-text.js';
import { isError, mayBeClassInstance } from '../../values/kinds.js';
import { classNameOf, testSafely, type Fields } from '../../values/objects.js';
import { ignoreRejection } from '../../values/promises.js';
import { toJSONOf } from '../../values/to-json.js';
import { INSPECT } from '../record.js';

type Inspector = (depth: number, options: object, inspect: (value: unknown) => string) => unknown;

const printsItself = (value: Fields): boolean =>
  typeof value[INSPECT] === 'function' && !toJSONOf(value) && !isError(value);

/** The instances that are printing themselves. One that hands itself on gets its fields. */
const printing = new WeakSet<object>();

/** A class keeps its fields from the console by printing itself, so a wrapped console lets it. */
export const inspectedReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value) =>
    mayBeClassInstance(value) && !printing.has(value) && testSafely(printsItself, value),
  replace(_key, value: Fields, context) {
    const inspect = (inner: unknown) => writeData(siteOf(context)!.copy(inner));
    printing.add(value);
    try {
      return ignoreRejection(
        (value[INSPECT] as Inspector)(2, { depth: 2, stylize: String }, inspect),
      );
    } catch {
      // It needs more of Node's `inspect` than this.
      return `[${classNameOf(value)}]`;
    } finally {
      printing.delete(value);
    }
  },
});
