// A response or props leave the process. What is meant for the client must arrive, and what an
// error carries of a request or a query must not.
import { readyMade } from '../../engine/index.js';
import { isCopyOfError } from '../../http/internals.js';
import { configOf, isAxiosConfig, isLiveClientResponse, isLiveRequest } from '../../http/live.js';
import { findRequest } from '../../http/signs.js';
import type { Replacer } from '../../options/types.js';
import { inheritedKeys } from '../../replacers/error.js';
import { isError } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { isDatabaseError } from './database.js';
import { cleanText } from './message.js';
import { reduceError, reduceFields, safeRequest, safeResponse } from './reduce.js';

type Reduce = (key: string) => unknown;

function reducerForError(error: Fields): Reduce | undefined {
  // What cannot be read cannot be known to be safe.
  const isReadable = testSafely(() => [error.message], error);
  const found = isReadable ? findRequest(error) : true;
  const isUnclean = (text: unknown) => typeof text === 'string' && cleanText(text, error) !== text;
  const isChanged =
    found === true ||
    found.length > 0 ||
    isDatabaseError(error) ||
    isUnclean(error.message) ||
    isUnclean(error.cause) ||
    inheritedKeys(error).length > 0;
  return isChanged ? (key) => reduceError(error, key, found) : undefined;
}

/** What axios's `toJSON` returns is no error any more, so `errorStack` does not reach its stack. */
function reduceCopyOfError(copy: Fields): Fields {
  const fields = reduceFields(copy, copy, true);
  if ('columnNumber' in copy) delete fields.stack;
  return fields;
}

function reducerFor(value: Fields): Reduce | undefined {
  if (isError(value)) return reducerForError(value);
  if (isAxiosConfig(value)) return () => safeRequest(value);
  if (isLiveClientResponse(value)) return () => safeResponse(value);
  const config = configOf(value);
  const isCopy = config && 'message' in value && isCopyOfError(value) && isLiveRequest(config);
  return isCopy ? () => reduceCopyOfError(value) : undefined;
}

/** What `canHandle` has found, so that `replace` does not search again. */
const reducers = /* @__PURE__ */ new WeakMap<object, Reduce>();

function remember(value: Fields): boolean {
  const reduce = reducerFor(value);
  if (reduce) reducers.set(value, reduce);
  return !!reduce;
}

/**
 * Keeps what an error carries of a request or a query out of what a server sends.
 *
 * - An HTTP client's error keeps its name, message, code, cause, numbers and ids, with
 *   `request: { method, url }` and `response: { status, data }`.
 * - A database's error loses its statement, its bound values and the row that failed.
 * - A client's response becomes `{ status, data }`.
 * - Every error's message is sent, but its URLs lose their login and query.
 *
 * @example
 * createReplacerFunction({ replacers: [clientSafeReplacer], onCircular: 'throw', errorStack: false });
 */
export const clientSafeReplacer: Replacer = /* @__PURE__ */ readyMade(
  {
    canHandle: (_key, value) => isObject(value) && testSafely(remember, value),
    replace(key, value: Fields) {
      const reduce = reducers.get(value) ?? reducerFor(value)!;
      reducers.delete(value);
      return reduce(key);
    },
  },
  ['config', 'transformRequest'],
);
