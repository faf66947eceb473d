// An HTTP client's error holds the credentials of its request: in its config, headers and URL. Props
// reach the browser, so unlike a log they also lose data that only looks like those.
import {
  exchangeOfError,
  hasExchange,
  outlineOfRequest,
  outlineOfResponse,
  TRANSPORT_KEYS,
} from '../http/exchange.js';
import { isClientInternal } from '../http/internals.js';
import { hasOwnToJSON } from '../http/own-to-json.js';
import type { Replacer } from '../options/types.js';
import { errorFields } from '../replacers/error.js';
import { forwardedFields, setField } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { isObject, testSafely, type Fields } from '../values/objects.js';
import { applyToJSON } from '../values/to-json.js';

const withoutCredentials = (url: string): string =>
  url.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');

/** Clients quote the URL of the request in the message. */
function cleanMessage(fields: Fields, error: Fields): void {
  const { request } = exchangeOfError(error);
  const url = request && outlineOfRequest(request.value, error).url;
  if (url && typeof fields.message === 'string') {
    setField(fields, 'message', fields.message.split(url).join(withoutCredentials(url)));
  }
}

function addOutlines(fields: Fields, source: Fields): void {
  const { request, response } = exchangeOfError(source);
  if (request) {
    const { method, url } = outlineOfRequest(request.value, source);
    fields.request = { method, url: withoutCredentials(url) };
  }
  if (response) fields.response = outlineOfResponse(response.value);
}

/** `source` is the error, or what its `toJSON` has returned. */
function summarize(error: Fields, source: Fields): Fields {
  const fields = isError(source) ? errorFields(source) : forwardedFields(source);
  function isClients(key: string): boolean {
    const part = source[key];
    if (!isObject(part)) return false;
    // A small object that a `toJSON` has made itself, such as `response: { status }`, is kept.
    return (
      part === error[key] || isClientInternal(part) || TRANSPORT_KEYS.some((name) => name in part)
    );
  }
  // axios repeats the status of the response.
  const repeated = source === error && 'isAxiosError' in error ? ['isAxiosError', 'status'] : [];
  const dropped = TRANSPORT_KEYS.filter((key) => testSafely(isClients, key));
  for (const key of [...dropped, ...repeated, 'headers', 'toJSON']) delete fields[key];
  // If these fail, the error's own fields are still worth having.
  testSafely(() => cleanMessage(fields, error), error);
  testSafely(() => addOutlines(fields, source), error);
  return fields;
}

export const clientErrorReplacer: Replacer = {
  canHandle: (_key, value) => isError(value) && testSafely(hasExchange, value),
  replace(key, error: Fields) {
    const json = hasOwnToJSON(error) ? applyToJSON(error, key) : error;
    return isObject(json) && !Array.isArray(json) ? summarize(error, json) : json;
  },
};
