import { readyMade, siteOf, type Move, type Site } from '../../engine/index.js';
import { hasExchange, isClientResponse } from '../../http/exchange.js';
import { hasOwnToJSON } from '../../http/own-to-json.js';
import { isOutgoingRequest, outgoingUrlOf } from '../../http/request-url.js';
import { isCopyOfError, isIncoming } from '../../http/internals.js';
import type { Replacer } from '../../options/types.js';
import { forwardedFields, storedField } from '../../values/fields.js';
import { groupByKey } from '../../values/iterables.js';
import { isError, mayBeClassInstance } from '../../values/kinds.js';
import { hasMethods, isObject, testSafely, typeNameOf, type Fields } from '../../values/objects.js';
import { summarizeClientError, summarizeClientResponse } from './client-summary.js';
import { aliases } from '../moves.js';
import { loggedError, loggedFields } from './errors.js';

type Summarize = (value: Fields, site: Site | undefined) => unknown;

const withoutUndefined = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

/** Where the fields of the outlines below come from. */
const movesIn = (message: Fields): Move[] => [
  [
    ['url'],
    [isOutgoingRequest(message) ? 'path' : 'originalUrl' in message ? 'originalUrl' : 'url'],
  ],
  [['status'], ['statusCode' in message ? 'statusCode' : 'status']],
  [['remoteAddress'], ['socket', 'remoteAddress']],
  [['remotePort'], ['socket', 'remotePort']],
  ...aliases(['data'], ['_data']),
];

const outlineOf =
  (outline: (message: Fields) => Fields): Summarize =>
  (message, site) => {
    const fields = withoutUndefined(outline(message));
    site?.followMoves(fields, movesIn(message));
    return fields;
  };

/** A fetch `Request` or `Response`, or what Node has received. Empty fields do not apply. */
const fieldsOfMessage = (message: Fields): Fields => ({
  method: message.method || undefined,
  // Express rewrites `url` inside a router.
  url: message.originalUrl || message.url || undefined,
  status: message.statusCode ?? message.status,
  headers: message.headers,
  // A client that has read the body may have left it here.
  data: storedField(message, '_data'),
  _data: storedField(message, '_data'),
});

function fieldsOfIncoming(message: Fields): Fields {
  if (!message.method) return fieldsOfMessage(message);
  const { remoteAddress, remotePort } = (message.socket ?? {}) as Fields;
  const id = typeof message.id === 'function' ? undefined : message.id;
  return { id, ...fieldsOfMessage(message), remoteAddress, remotePort };
}

/** What Node sends: a `ClientRequest`, which has a path, or a `ServerResponse`. */
function fieldsOfOutgoing(message: Fields): Fields {
  const headers = (message as { getHeaders(): Fields }).getHeaders();
  if (message.path === undefined) return { status: message.statusCode, headers };
  return { method: message.method, url: outgoingUrlOf(message), headers };
}

const summarizeError: Summarize = (error, site) => {
  if (!hasOwnToJSON(error)) return summarizeClientError(error, loggedFields(error, site), site);
  const json = loggedError(String(site?.key ?? ''), error, site);
  return json && summarizeClientError(json, forwardedFields(json), site);
};

function summarizeCopy(copy: Fields, site: Site | undefined): Fields {
  const fields = forwardedFields(copy);
  delete fields.toJSON;
  return summarizeClientError(copy, fields, site);
}

/** Without one of these, a literal has no request. */
const REQUEST_KEYS = ['config', 'request', 'options', 'response'];

function summarizerFor(value: Fields): Summarize | undefined {
  if (isError(value)) return hasExchange(value) ? summarizeError : undefined;
  if (REQUEST_KEYS.some((key) => key in value)) {
    // What a copy's `toJSON` gives is offered in turn.
    if (isCopyOfError(value) && !hasOwnToJSON(value) && hasExchange(value)) return summarizeCopy;
    // A record of the user's own has no `config`.
    const mayBeResponse = mayBeClassInstance(value)
      ? 'config' in value || 'request' in value
      : 'config' in value && 'data' in value;
    if (mayBeResponse && isClientResponse(value)) return summarizeClientResponse;
  }
  if (!mayBeClassInstance(value)) return undefined;
  const type = typeNameOf(value);
  if (type === 'Headers' || type === 'URLSearchParams') return groupByKey;
  if (type === 'Request' || type === 'Response') return outlineOf(fieldsOfMessage);
  if (isIncoming(value)) return outlineOf(fieldsOfIncoming);
  return hasMethods(value, 'getHeaders', 'setHeader') ? outlineOf(fieldsOfOutgoing) : undefined;
}

/**
 * Writes `Headers` and `URLSearchParams` as objects; requests and responses of fetch, Node and
 * Express as `method`, `url`, `status` and `headers`; and the errors and responses of HTTP clients
 * with a `request` and a `response` in the place of their options, agent and socket. It never reads
 * a stream.
 */
export const httpReplacer: Replacer = /* @__PURE__ */ readyMade(
  {
    canHandle: (_key, value) => isObject(value) && testSafely(summarizerFor, value),
    replace: (_key, value: Fields, context) => summarizerFor(value)!(value, siteOf(context)),
  },
  REQUEST_KEYS,
);
