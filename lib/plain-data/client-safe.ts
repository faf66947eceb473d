// An HTTP client's error holds the credentials of its request. A response or props leave the
// process, so such an error keeps only what is known to be safe.
import { readyMade } from '../engine/index.js';
import {
  exchangeOfError,
  isClientResponse,
  outlineOfRequest,
  outlineOfResponse,
} from '../http/exchange.js';
import { isCopyOfError } from '../http/internals.js';
import { hasOwnToJSON } from '../http/own-to-json.js';
import { withCleanUrls, withoutCredentials } from '../http/request-url.js';
import { isClientConfig, PRINTED_REQUEST, showsRequest } from '../http/signs.js';
import type { Replacer } from '../options/types.js';
import { errorFields, inheritedKeys } from '../replacers/error.js';
import { forwardedFields, forwardField, setField, storedField } from '../values/fields.js';
import { isError, isPlainObject, kindOf } from '../values/kinds.js';
import { isObject, testSafely, type Fields } from '../values/objects.js';
import { applyToJSON } from '../values/to-json.js';

/** These say what went wrong. A cause and the members of `errors` are reduced in their turn. */
const SAFE_KEY =
  /^(?:name|message|stack|code|cause|errors|type|errno|syscall|statusText)$|(?:[a-z]I|_i)[dD]$/;
const TEXT_KEYS = ['message', 'stack', 'cause'];

const cleanText = (text: string): string => withCleanUrls(text.split(PRINTED_REQUEST, 1)[0]);

function safeRequest(request: Fields, holder: Fields): Fields {
  const { method, url } = outlineOfRequest(request, holder);
  return { method, url: withoutCredentials(url) };
}

/** A GraphQL server says what went wrong in `errors`. */
const safeResponse = (response: Fields): Fields => ({
  ...outlineOfResponse(response),
  ...(Array.isArray(response.errors) && { errors: response.errors }),
});

function isSafe(error: Fields, source: Fields, key: string): boolean {
  // axios repeats the status of the response.
  if (source === error && 'isAxiosError' in error && ['isAxiosError', 'status'].includes(key))
    return false;
  const field = source[key];
  if (SAFE_KEY.test(key) || typeof field === 'number' || typeof field === 'boolean') return true;
  // What the error's `toJSON` has made itself, such as `response: { status }`, is meant to be sent.
  return source !== error && field !== error[key] && !showsRequest({ [key]: field });
}

/** `source` is the error, or what its own `toJSON` has returned. */
function reduceError(error: Fields, source: Fields): Fields {
  const all = isError(source) ? errorFields(source) : forwardedFields(source);
  // http-errors keeps `status` on the prototype.
  for (const key of isError(source) ? inheritedKeys(source) : []) forwardField(all, source, key);
  const keepsAll = !showsRequest(error);
  const fields: Fields = {};
  for (const key of Object.keys(all)) {
    if (key === 'toJSON' || !(keepsAll || testSafely(() => isSafe(error, source, key), key)))
      continue;
    const text = TEXT_KEYS.includes(key) && all[key];
    if (typeof text === 'string') setField(fields, key, cleanText(text));
    else forwardField(fields, all, key);
  }
  // If this fails, the name and the message are still worth having.
  testSafely(() => {
    const { request, response } = exchangeOfError(source);
    if (request) setField(fields, 'request', safeRequest(request.value, source));
    if (response) setField(fields, 'response', safeResponse(response.value));
  }, source);
  return fields;
}

function reduceThroughToJSON(error: Fields, key: string): unknown {
  const json = hasOwnToJSON(error) ? applyToJSON(error, key) : error;
  if (typeof json === 'string') return cleanText(json);
  const hasFields =
    isObject(json) && !Array.isArray(json) && ['Object', 'Error'].includes(kindOf(json));
  return hasFields ? reduceError(error, json) : json;
}

/** What axios's `toJSON` returns is no error any more, so `errorStack` does not reach its stack. */
function reduceCopy(copy: Fields): Fields {
  const fields = reduceError(copy, copy);
  if ('columnNumber' in copy) delete fields.stack;
  return fields;
}

const hasUnsafeText = (error: Fields): boolean =>
  [error.message, error.cause].some((text) => typeof text === 'string' && cleanText(text) !== text);

function reducerFor(value: Fields): ((value: Fields, key: string) => unknown) | undefined {
  if (isError(value)) {
    const isChanged =
      showsRequest(value) || hasUnsafeText(value) || inheritedKeys(value).length > 0;
    return isChanged ? reduceThroughToJSON : undefined;
  }
  if (isClientConfig(value)) return (config) => safeRequest(config, {});
  const config = storedField(value, 'config');
  const hasConfig = isObject(config) && 'headers' in config && 'method' in config;
  // A plain object is the program's own record, unless it points at a client's config.
  const mayBeResponse = hasConfig || ('request' in value && !isPlainObject(value));
  if (mayBeResponse && isClientResponse(value)) return safeResponse;
  return hasConfig && 'message' in value && isCopyOfError(value) ? reduceCopy : undefined;
}

/**
 * Keeps the credentials of a failed request out of what a server sends. An error that shows any
 * sign of an HTTP request keeps its name, message, code, cause, numbers and ids, with
 * `request: { method, url }` and `response: { status, data }`. A client's response becomes
 * `{ status, data }`. The URLs in every error's message lose their login and query.
 *
 * @example
 * createReplacerFunction({ replacers: [clientSafeReplacer], onCircular: 'throw', errorStack: false });
 */
export const clientSafeReplacer: Replacer = /* @__PURE__ */ readyMade(
  {
    canHandle: (_key, value) => isObject(value) && testSafely(reducerFor, value),
    replace: (key, value: Fields) => reducerFor(value)!(value, key),
  },
  ['config', 'transformRequest'],
);
