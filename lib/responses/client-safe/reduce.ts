// What is sent of an error. One that carries a request keeps only what is known to be safe.
import { exchangeOfError, outlineOfRequest, outlineOfResponse } from '../../http/exchange.js';
import { hasOwnToJSON } from '../../http/own-to-json.js';
import { withoutCredentials } from '../../http/request-url.js';
import { findRequest } from '../../http/signs.js';
import { errorFields, hasIssues, inheritedKeys } from '../../replacers/error.js';
import { forwardedFields, forwardField, setField, storedField } from '../../values/fields.js';
import { isError, kindOf } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { applyToJSON } from '../../values/to-json.js';
import { deleteQueryData } from './database.js';
import { cleanText } from './message.js';

/** These say what went wrong. A cause and the members of `errors` are reduced in their turn. */
const SAFE_KEY =
  /^(?:name|message|stack|code|cause|errors|type|errno|syscall|statusText)$|(?:[a-z]I|_i)[dD]$/;
const TEXT_KEYS = ['message', 'stack', 'cause'];

export function safeRequest(request: Fields, holder: Fields = {}): Fields {
  const { method, url } = outlineOfRequest(request, holder);
  return { method, url: withoutCredentials(url) };
}

/** A GraphQL server says what went wrong in `errors`. */
export const safeResponse = (response: Fields): Fields => ({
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
  if (source === error || field === error[key]) return false;
  const found = findRequest({ [key]: field });
  return found !== true && found.length === 0;
}

/** Leaves the safe ones of `fields`, and puts outlines in the place of the request and the response. */
function keepSafeFields(fields: Fields, error: Fields, source: Fields): Fields {
  for (const key of Object.keys(fields))
    if (!testSafely(() => isSafe(error, source, key), key)) delete fields[key];
  // If this fails, the name and the message are still worth having.
  testSafely(() => {
    const { request, response } = exchangeOfError(source);
    if (request) setField(fields, 'request', safeRequest(request.value, source));
    if (response) setField(fields, 'response', safeResponse(response.value));
  }, source);
  return fields;
}

/** A field that holds a request further down is reduced as an error is, and the others stay. */
function reduceField(field: unknown): unknown {
  if (Array.isArray(field)) return field.map(reduceField);
  if (!isObject(field) || isError(field)) return field;
  const fields = keepSafeFields(forwardedFields(field), field, field);
  const { response } = field;
  if (isObject(response) && typeof response.status === 'number')
    setField(fields, 'response', safeResponse(response));
  return fields;
}

/** `keys` are those of the error. If `source` `isJSON`, its `toJSON` may have moved those fields. */
function reduceFieldsWithRequests(
  fields: Fields,
  source: Fields,
  keys: string[],
  isJSON: boolean,
): void {
  const inJSON = keys.length > 0 && isJSON ? findRequest(source) : [];
  if (inJSON === true) keepSafeFields(fields, source, source);
  else
    for (const key of new Set([...keys, ...inJSON]))
      if (Object.hasOwn(fields, key)) setField(fields, key, reduceField(storedField(source, key)));
}

/** What an error carries that must not be sent. */
interface Findings {
  /** `true` for a request on the error itself, or else the keys of the fields that hold one. */
  readonly request: true | string[];
  readonly isFromDatabase: boolean;
}

/** The fields that are meant for the client, although JSON would not list them. */
export function unlistedKeys(error: Fields): string[] {
  // http-errors keeps `status` on the prototype.
  const keys = inheritedKeys(error);
  const lacksIssues = 'issues' in error && !Object.keys(error).includes('issues');
  return lacksIssues && testSafely(hasIssues, error) ? [...keys, 'issues'] : keys;
}

/** `source` is the error, or what its own `toJSON` has returned. */
export function reduceFields(
  error: Fields,
  source: Fields,
  { request, isFromDatabase }: Findings,
): Fields {
  const fields = isError(source) ? errorFields(source) : forwardedFields(source);
  for (const key of isError(source) ? unlistedKeys(source) : []) forwardField(fields, source, key);
  delete fields.toJSON;
  if (request === true) keepSafeFields(fields, error, source);
  else reduceFieldsWithRequests(fields, source, request, source !== error);
  for (const key of TEXT_KEYS) {
    const text = Object.hasOwn(fields, key) && fields[key];
    if (typeof text === 'string') setField(fields, key, cleanText(text, error));
  }
  return request !== true && isFromDatabase ? deleteQueryData(fields) : fields;
}

export function reduceError(error: Fields, key: string, findings: Findings): unknown {
  const json = hasOwnToJSON(error) ? applyToJSON(error, key) : error;
  if (typeof json === 'string') return cleanText(json, error);
  const hasFields =
    isObject(json) && !Array.isArray(json) && ['Object', 'Error'].includes(kindOf(json));
  return hasFields ? reduceFields(error, json, findings) : json;
}
