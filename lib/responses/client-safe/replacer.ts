// A response or props leave the process. What is meant for the client must arrive, and what an
// error carries of a request or a query must not.
import { readyMade, siteOf, type Parent, type Site } from '../../engine/index.js';
import { isAxiosConfig, isCopyOfClientError, isLiveClientResponse } from '../../http/live.js';
import { findRequest } from '../../http/signs.js';
import type { Replacer, ReplacerContext } from '../../options/types.js';
import { hasFrames } from '../../values/failures.js';
import { setLazyField, storedField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { CIRCULAR, REDACTED } from '../../values/markers.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { isPlainRecord } from '../../values/to-json.js';
import { isDatabaseError } from './database.js';
import { isCredentialInError } from './headers.js';
import { cleanText } from './message.js';
import { reduceError, reduceFields, safeRequest, safeResponse, unlistedKeys } from './reduce.js';

type Reduce = (key: string) => unknown;

/** Whether the nearest error around a value is a database's, as around Sequelize's `errors`. */
function isInDatabaseError(place: Parent | undefined): boolean {
  while (place?.inError && place.role !== 'error') place = place.parent;
  return place?.role === 'error' && isDatabaseError(place.origin as Fields);
}

function reducerForError(error: Fields, site: Site | undefined): Reduce | undefined {
  // What cannot be read cannot be known to be safe.
  const isReadable = testSafely(() => [error.message], error);
  const request = isReadable ? findRequest(error) : true;
  const isFromDatabase =
    request !== true && (isDatabaseError(error) || isInDatabaseError(site?.parent));
  const isUnclean = (text: unknown) => typeof text === 'string' && cleanText(text, error) !== text;
  const isChanged =
    request === true ||
    request.length > 0 ||
    isFromDatabase ||
    isUnclean(error.message) ||
    isUnclean(error.cause) ||
    unlistedKeys(error).length > 0;
  return isChanged ? (key) => reduceError(error, key, { request, isFromDatabase }) : undefined;
}

/** A copy is no error any more, so the engine would write its stack, and pass its causes on as data. */
function reduceCopyOfError(copy: Fields, site: Site | undefined, outer: Fields[] = []): Fields {
  const request = outer.length === 0 || findRequest(copy);
  const fields = reduceFields(copy, copy, { request, isFromDatabase: false });
  // The stack in axios's copy is never sent.
  if ('columnNumber' in copy || site?.omitsStacks) delete fields.stack;
  function reducePart(part: unknown): unknown {
    if (!isPlainRecord(part) || !hasFrames(part.stack)) return part;
    const way = [...outer, copy];
    return way.includes(part) ? CIRCULAR : reduceCopyOfError(part, site, way);
  }
  const [cause, errors] = [storedField(fields, 'cause'), storedField(fields, 'errors')];
  // These wait until they are written, so that the engine's limits apply.
  if (isObject(cause)) setLazyField(fields, 'cause', () => reducePart(cause));
  if (Array.isArray(errors)) setLazyField(fields, 'errors', () => errors.map(reducePart));
  return fields;
}

function reducerFor(value: Fields, site: Site | undefined): Reduce | undefined {
  if (isError(value)) return reducerForError(value, site);
  if (isAxiosConfig(value)) return () => safeRequest(value);
  if (isLiveClientResponse(value)) return () => safeResponse(value);
  return isCopyOfClientError(value) ? () => reduceCopyOfError(value, site) : undefined;
}

/** What `canHandle` has found, so that `replace` does not search again. */
const reducers = /* @__PURE__ */ new WeakMap<object, Reduce>();

function remember(value: Fields, site: Site | undefined): boolean {
  const reduce = reducerFor(value, site);
  if (reduce) reducers.set(value, reduce);
  return !!reduce;
}

const isCredential = (key: string, value: unknown, site: Site | undefined): boolean =>
  !!site?.parent?.inError && isCredentialInError(key, value, site.parent);

function canHandle(key: string, value: unknown, context: ReplacerContext): boolean {
  const site = siteOf(context);
  if (isCredential(key, value, site)) return true;
  // Arrays are offered only inside an error, for the test above.
  return isObject(value) && testSafely(() => !Array.isArray(value) && remember(value, site), value);
}

function replace(key: string, value: Fields, context: ReplacerContext): unknown {
  const site = siteOf(context);
  if (isCredential(key, value, site)) return REDACTED;
  const reduce = reducers.get(value) ?? reducerFor(value, site)!;
  reducers.delete(value);
  return reduce(key);
}

/**
 * Keeps what an error carries of a request or a query out of what a server sends.
 *
 * - An HTTP client's error keeps its name, message, code, cause, numbers and ids, with
 *   `request: { method, url }` and `response: { status, data }`.
 * - A database's error loses its statement, its bound values and the row that failed.
 * - Inside any error, the credentials under a field called `headers` are redacted.
 * - A client's response becomes `{ status, data }`.
 * - Every error's message is sent, but its URLs lose their login and query.
 *
 * @example
 * createReplacerFunction(forResponses()); // `forResponses` includes it.
 */
export const clientSafeReplacer: Replacer<unknown, 'client-safe'> = /* @__PURE__ */ readyMade(
  { canHandle, replace },
  ['config', 'transformRequest', 'stack'],
  { seesAllInErrors: true },
);
