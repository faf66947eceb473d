// Whether an error carries an HTTP request. A wrong yes costs the error its other strings and objects,
// and a wrong no sends a client the request's credentials.
//
// An error may quote JSON that a user has submitted, which can have any shape. So a sign is either
// under a name that the error's author chose, or an object that JSON cannot make.
import { storedField } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { memoizeByKey } from '../values/memoize.js';
import { hasMethods, isObject, type Fields } from '../values/objects.js';
import { hasExchange, TRANSPORT_KEYS } from './exchange.js';
import { REQUEST_BODY_KEYS } from './internals.js';
import { isAxiosConfig, isClientHeaders, isLiveClientResponse, isNodeMessage } from './live.js';
import { withoutCredentials } from './request-url.js';

/** The search goes this many levels below an error, and through this many fields of each object. */
const DEEPEST_SIGN = 3;
const MOST_KEYS = 100;

/** Where a message starts to print the request, as those of graphql-request, viem and ethers do. */
export const PRINTED_REQUEST =
  /:? \{"response":|\n{1,2}(?:Status: \d+\n)?(?:URL: \S+\n)?Request body:| \((?:request|payload|info|error)=\{ ?[" }]| \((?:status=\d+, headers=\{"[a-z-]+":"|requestBody="[{[])/;

/** Real traffic has one of these, where a program's own headers, such as `Retry-After`, have none. */
const WIRE_HEADER =
  /cookie|authorization|api-?key|token|^(?:content-type|content-length|user-agent)$/i;

/** In a list, which may also be the columns of a table, only these say so. */
const WIRE_HEADER_IN_LIST = /^(?:content-|(?:set-)?cookie|authorization|x-api-key)/i;

function areWireHeaders(headers: unknown): boolean {
  if (!isObject(headers)) return false;
  if (Array.isArray(headers))
    return headers.slice(0, MOST_KEYS).some((item) => WIRE_HEADER_IN_LIST.test(String(item)));
  return hasMethods(headers, 'get') || Object.keys(headers).some((name) => WIRE_HEADER.test(name));
}

/** viem prints the request in its messages, and ethers also keeps it under `payload` or `info`. */
function hasCallToNode({ message, metaMessages, payload, info }: Fields): boolean {
  const isCall = (part: unknown) =>
    isObject(part) && ('jsonrpc' in part || 'requestUrl' in part || 'payload' in part);
  return (
    isCall(payload) ||
    isCall(info) ||
    PRINTED_REQUEST.test([message, metaMessages].flat().join('\n'))
  );
}

const hasCredentials = (url: unknown): boolean =>
  typeof url === 'string' && url !== withoutCredentials(url);

function isUrlOfRequest(url: unknown, holder: Fields, depth: number): boolean {
  if (typeof url !== 'string' || !/^https?:/.test(url)) return false;
  const hasBody = REQUEST_BODY_KEYS.some((key) => key !== 'data' && key in holder);
  // On the error itself, a URL and a body alone may be the fields of a form.
  if (!hasCredentials(url))
    return hasBody && (depth > 0 || 'method' in holder || Object.hasOwn(holder, 'status'));
  return hasBody || 'method' in holder || 'status' in holder;
}

type Sign = (field: unknown, holder: Fields, depth: number) => boolean;

/** The signs by the name of their field. Each comment says where the sign is wrong. */
const SIGNS: readonly (readonly [RegExp, Sign])[] = [
  // The program's own error has headers for its response, such as `Set-Cookie`.
  [/^(?!missing|required|expected|allowed|invalid|unknown).*headers?$/i, areWireHeaders],
  // The program has put what it received under this name.
  [
    /^req(?:uest)?_?(?:body|data|payload)_?(?:values|text|json)?$/i,
    (body) => typeof body === 'string' || isObject(body),
  ],
  // The URL is a link for the user, and its query is no secret.
  [/^req(?:uest)?_?url$/i, hasCredentials],
  [/^url$/, isUrlOfRequest],
  // The program has put a user's input right under one of the names that clients use.
  [
    /^(?:config|options|req|res|(?:stack)?trace|attempts|history|redirects|\d+)$|request|response|upstream/i,
    (part, _holder, depth) =>
      depth < DEEPEST_SIGN &&
      isData(part) &&
      !isReducedAnywhere(part) &&
      hasNamedSign(part, depth + 1),
  ],
  // The program's own error quotes one of viem or ethers, which have this field.
  [/^shortMessage$/, (_text, holder) => hasCallToNode(holder)],
  // Elasticsearch's client keeps the request in `meta.meta`. No other error is known to.
  [/^meta$/, (meta) => isObject(meta) && isObject(meta.meta) && isObject(meta.meta.request)],
];

const signFor = /* @__PURE__ */ memoizeByKey(
  (key) => SIGNS.find(([name]) => name.test(key))?.[1] ?? false,
);

/** An error inside another is searched when it is written. */
const isData = (value: unknown): value is Fields =>
  isObject(value) && !isError(value) && !ArrayBuffer.isView(value);

/** AWS's SDK keeps its response in a field that is not enumerable. */
function someField(holder: Fields, test: (field: unknown, key: string) => boolean): boolean {
  const keys = Array.isArray(holder)
    ? Object.keys(holder.slice(0, MOST_KEYS))
    : Object.getOwnPropertyNames(holder).slice(0, MOST_KEYS);
  return keys.some((key) => key !== 'stack' && test(storedField(holder, key), key));
}

function hasNamedSign(holder: Fields, depth: number): boolean {
  return someField(holder, (field, key) => isNamedSign(holder, key, field, depth));
}

function isNamedSign(holder: Fields, key: string, field: unknown, depth: number): boolean {
  const sign = signFor(key);
  return isNodeMessage(field) || (sign && sign(field, holder, depth));
}

/** These are reduced wherever they are, so what is beside them can stay. */
const isReducedAnywhere = (value: Fields): boolean =>
  isAxiosConfig(value) || isLiveClientResponse(value);

const holdsFunction = (data: unknown, depth: number): boolean =>
  typeof data === 'function' ||
  (depth <= DEEPEST_SIGN &&
    isData(data) &&
    someField(data, (field) => holdsFunction(field, depth + 1)));

/** Whether data holds a part of a request that a user cannot have submitted, as it has a function. */
function holdsLiveObject(data: unknown, depth: number): boolean {
  if (depth > DEEPEST_SIGN || !isData(data) || isReducedAnywhere(data)) return false;
  const isLive = (field: unknown, key: string) =>
    isNodeMessage(field) || (/headers$/i.test(key) && isClientHeaders(field));
  return (
    someField(data, (field, key) => isLive(field, key) || holdsLiveObject(field, depth + 1)) ||
    (hasNamedSign(data, depth) && holdsFunction(data, 1))
  );
}

/** GraphQL servers report an upstream failure as plain data under `extensions.response`. */
function holdsUpstreamResponse(key: string, field: unknown): boolean {
  const response = key === 'extensions' && isObject(field) && storedField(field, 'response');
  return isData(response) && !isReducedAnywhere(response) && hasNamedSign(response, 1);
}

/**
 * Where an error, or an object that was made of one, shows a request: `true` for the error itself,
 * or else the keys of the fields that hold one further down.
 */
export function findRequest(error: Fields): true | string[] {
  const keys: string[] = [];
  try {
    const isOnError =
      error.code === 'ERR_INVALID_URL' ||
      hasExchange(error) ||
      someField(error, (field, key) => {
        if (isNamedSign(error, key, field, 0)) return true;
        if (!isData(field)) return false;
        if (TRANSPORT_KEYS.includes(key) && isReducedAnywhere(field)) return true;
        if (holdsUpstreamResponse(key, field) || holdsLiveObject(field, 1)) keys.push(key);
        return false;
      });
    return isOnError || keys;
  } catch {
    // What cannot be read cannot be known to be safe.
    return true;
  }
}
