// A client's error or response, with a summary instead of the HTTP client's internals.
import type { Move, Site } from '../../engine/index.js';
import {
  bodyKeyOf,
  exchangeOfError,
  outlineOfRequest,
  outlineOfResponse,
  requestIn,
  TRANSPORT_KEYS,
  type Exchange,
  type Part,
} from '../../http/exchange.js';
import { isClientInternal, isLiveResponse, isSent } from '../../http/internals.js';
import { hideParameters } from '../../http/request-url.js';
import { forwardedFields, forwardField, setField, storedField } from '../../values/fields.js';
import { isPlainObject } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import type { Path } from '../../values/path.js';
import { isPlainRecord, toJSONOf } from '../../values/to-json.js';
import { aliases } from '../moves.js';

/** The headers that say when to try again, and what to quote to the other side. */
const DIAGNOSTIC_HEADER =
  /retry-after|rate-?limit|(?:request|correlation|trace|span)-?id$|^trace(?:parent|state|response)$|trace-context$|^(?:x-amz-id-2|cf-ray|sentry-trace|b3)$/i;

/** What a request's URL is put together from, apart from its parameters. */
const ADDRESS_KEYS = ['url', 'uri', 'baseURL', 'host', 'path'];
const OUTLINED_KEYS = ['status', 'statusCode', 'data'];
const BODY_KEYS = ['data', '_data', 'body', 'text'];
/** A parameter that is nested deeper than this counts as hidden, if anything could hide it. */
const DEEPEST_PARAMETER = 6;

function diagnosticHeadersOf({ headers }: Fields): Fields | undefined {
  if (!isObject(headers)) return undefined;
  const all =
    Symbol.iterator in headers
      ? [...(headers as object as Iterable<[string, unknown]>)]
      : Object.entries(headers);
  const diagnostic = all.filter(([name]) => DIAGNOSTIC_HEADER.test(name));
  return diagnostic.length > 0 ? Object.fromEntries(diagnostic) : undefined;
}

function dropInternals(fields: Fields, holder: Fields, request: Part | undefined): void {
  for (const key of TRANSPORT_KEYS) {
    if (key === request?.path[0] || testSafely(() => isClientInternal(holder[key]), key))
      delete fields[key];
  }
}

/** The fields to write for `holder`, and where each one that is not in its own place came from. */
interface Summary {
  readonly holder: Fields;
  readonly site: Site | undefined;
  readonly fields: Fields;
  readonly moves: Move[];
}

/** A URL is made of several fields, so only the parameters that a rule names are redacted. */
function withoutHiddenParameters({ site }: Summary, { path, value }: Part, url: string): string {
  if (!site?.redaction || !isObject(value.params)) return url;
  const isHidden = (keys: Path, item: unknown): boolean =>
    keys.length > DEEPEST_PARAMETER ||
    site.redactsPath([...path, 'params', ...keys], item) ||
    (isObject(item) &&
      Object.entries(item).some(([key, inner]) => isHidden([...keys, key], inner)));
  return hideParameters(url, value.params, (name, item) => isHidden([name], item), site.censor);
}

function addRequest(summary: Summary, request: Part): void {
  const { method, url } = outlineOfRequest(request.value, summary.holder);
  setField(summary.fields, 'request', {
    method,
    url: withoutHiddenParameters(summary, request, url),
  });
  summary.moves.push([
    ['request', 'method'],
    [...request.path, 'method'],
  ]);
  for (const key of ADDRESS_KEYS)
    if (request.value[key])
      summary.moves.push([
        ['request', 'url'],
        [...request.path, key],
      ]);
}

/** `kept` is what is kept of the response in its own place. */
function addResponse({ fields, moves }: Summary, { path, value }: Part, kept: Fields = {}): void {
  setField(fields, 'response', forwardedFields(kept, outlineOfResponse(value)));
  if (path[0] !== 'response') moves.push([['response'], path]);
  const bodyKey = bodyKeyOf(value);
  const bodyKeys =
    bodyKey === 'data' ? [bodyKey] : BODY_KEYS.filter((key) => bodyKey && key in value);
  moves.push(
    ...aliases(
      ['response', 'status'],
      [...path, typeof value.status === 'number' ? 'status' : 'statusCode'],
    ),
    ...bodyKeys.flatMap((key) => aliases(['response', 'data'], [...path, key])),
    ...('header' in value ? aliases([...path, 'headers'], [...path, 'header']) : []),
  );
}

/** What is kept of a client's response: the data of a literal, and the diagnostic headers. */
function keptOfResponse({ value }: Part, { request }: Exchange, isWritten: boolean): Fields {
  const kept = isWritten && isPlainRecord(value) ? forwardedFields(value) : {};
  dropInternals(kept, value, requestIn(value));
  delete kept.headers;
  if (!request && value.url) kept.url = value.url;
  const headers = diagnosticHeadersOf(value);
  return headers ? Object.assign(kept, { headers }) : kept;
}

/** Whether a `toJSON` or a replacer of the user's says what is written of a response. */
const hasOwnForm = (response: Fields, site: Site | undefined): boolean =>
  !!toJSONOf(response) || !!site?.isTakenByUser('response', response);

function addExchange(summary: Summary): void {
  const { holder, fields } = summary;
  const exchange = exchangeOfError(holder);
  const { request } = exchange;
  // Otherwise the error only has fields of that shape, which are kept.
  const isClient = !!request && ('isAxiosError' in holder || isSent(request));
  // A client's response may have no status, or a masked one.
  const isUnsure = isClient && isPlainObject(holder.response);
  const response =
    exchange.response ??
    (isUnsure ? { path: ['response'], value: holder.response as Fields } : undefined);
  const isWritten = !!response && Object.hasOwn(fields, response.path[0]);
  if (isClient) dropInternals(fields, holder, request);
  // Where someone has taken axios's config away, its copies do not bring it back.
  const isGone = 'isAxiosError' in holder && request?.path[0] !== 'config';
  if (request && !isGone && !isObject(storedField(fields, 'request'))) addRequest(summary, request);
  if (!response) return;

  if (isClient || isLiveResponse(response.value)) {
    delete fields[response.path[0]];
    addResponse(summary, response, keptOfResponse(response, exchange, isWritten));
  } else if (!hasOwnForm(response.value, summary.site)) {
    const isInPlace = isWritten && response.path[0] === 'response';
    addResponse(summary, response, isInPlace ? forwardedFields(response.value) : {});
  }
}

/** Puts the summary among `fields`, which are those of `error`. */
export function summarizeClientError(
  error: Fields,
  fields: Fields,
  site: Site | undefined,
): Fields {
  const summary: Summary = { holder: error, site, fields, moves: [] };
  try {
    addExchange(summary);
  } catch {
    // The error's own fields are still worth having. What cannot be read may be internals.
    for (const key of TRANSPORT_KEYS) if (isObject(storedField(error, key))) delete fields[key];
  }
  site?.followMoves(summary.fields, summary.moves);
  return summary.fields;
}

/** The other fields of an instance are its internals. Those of a literal are data, and are kept. */
export function summarizeClientResponse(response: Fields, site: Site | undefined): Fields {
  const summary: Summary = { holder: response, site, fields: {}, moves: [] };
  const request = requestIn(response)!;
  addRequest(summary, request);
  addResponse(summary, { path: [], value: response });
  const isLiteral: boolean = isPlainObject(response);
  const kept: Fields = isLiteral ? forwardedFields(response) : { headers: response.headers };
  if (!isLiteral)
    for (const key of OUTLINED_KEYS)
      if (Object.hasOwn(response, key)) forwardField(kept, response, key);
  dropInternals(kept, response, request);
  for (const key of Object.keys(kept))
    if (!(key in summary.fields)) forwardField(summary.fields, kept, key);
  site?.followMoves(summary.fields, summary.moves);
  return summary.fields;
}
