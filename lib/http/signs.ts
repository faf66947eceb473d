// The signs that an error carries a request, for clients whose shape `exchange.ts` does not know.
import { storedField } from '../values/fields.js';
import { isError, isPlainObject } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import { hasExchange, isClientResponse, TRANSPORT_KEYS } from './exchange.js';
import { isIncoming, REQUEST_BODY_KEYS } from './internals.js';
import { isOutgoingRequest, withoutCredentials } from './request-url.js';

/** Clients keep a request at most this far below an error, as in `error.meta.meta.request`. */
const DEEPEST_SIGN = 3;
const MOST_KEYS = 100;

const PART_OF_REQUEST = /^req(?:uest)?_?(?:body|data|payload|url|headers)|^jsonrpc$/i;
/** Real traffic has one of these, where a program's own headers, such as `Retry-After`, have none. */
const WIRE_HEADER =
  /cookie|authorization|api-?key|token|^(?:content-type|content-length|user-agent)$/i;

/** Where a message starts to print the request, as those of graphql-request, viem and ethers do. */
export const PRINTED_REQUEST =
  /:? \{"response":|\n{1,2}(?:Status: \d+\n)?(?:URL: \S+\n)?Request body:| \((?:request|payload|info|error)=\{ ?[" }]/;

function areWireHeaders(headers: unknown): boolean {
  if (!isObject(headers)) return false;
  if (Array.isArray(headers))
    return headers.slice(0, MOST_KEYS).some((item) => WIRE_HEADER.test(String(item)));
  return !isPlainObject(headers) || Object.keys(headers).some((name) => WIRE_HEADER.test(name));
}

/** The settings of one request, as axios keeps them. */
export const isClientConfig = (value: Fields): boolean =>
  'transformRequest' in value && 'headers' in value;

function holdsRequest(holder: Fields, depth: number): boolean {
  const url = storedField(holder, 'url');
  if (typeof url === 'string' && /^https?:/.test(url)) {
    if (REQUEST_BODY_KEYS.some((key) => key !== 'data' && key in holder)) return true;
    if (url !== withoutCredentials(url) && ('method' in holder || 'status' in holder)) return true;
  }
  // AWS's SDK keeps its response in a field that is not enumerable.
  return Object.getOwnPropertyNames(holder)
    .slice(0, MOST_KEYS)
    .some((key) => {
      const field = storedField(holder, key);
      if (field != null && PART_OF_REQUEST.test(key)) return true;
      if (/headers?$/i.test(key)) return areWireHeaders(field);
      if (!isObject(field) || isError(field) || ArrayBuffer.isView(field)) return false;
      if (isOutgoingRequest(field) || isIncoming(field)) return true;
      // Under another name, the program has put these there, and they are reduced by themselves.
      if (isClientResponse(field) || isClientConfig(field)) return TRANSPORT_KEYS.includes(key);
      return depth < DEEPEST_SIGN && holdsRequest(field, depth + 1);
    });
}

/** Whether an error, or an object that was made of one, shows any sign of an HTTP request. */
export function showsRequest(error: Fields): boolean {
  try {
    const isAboutUrl =
      error.code === 'ERR_INVALID_URL' || PRINTED_REQUEST.test(String(error.message));
    return isAboutUrl || hasExchange(error) || holdsRequest(error, 0);
  } catch {
    // What cannot be read cannot be known to be safe.
    return true;
  }
}
