// Finds the request and the response in an HTTP client's error or response, by shape alone.
import { isObject, testSafely, typeNameOf, type Fields } from '../values/objects.js';
import { isStream } from '../values/buffers.js';
import { isOutgoingRequest, requestUrlOf } from './request-url.js';

/** A request or a response, and the keys that lead to it. */
export interface Part {
  readonly path: readonly string[];
  readonly value: Fields;
}

export interface Exchange {
  readonly request?: Part | undefined;
  readonly response?: Part | undefined;
}

/** Where clients keep the request, its settings and its connection. */
export const TRANSPORT_KEYS = 'config options request req response res agent socket'.split(' ');

const fieldOf = (holder: unknown, key: string): unknown =>
  isObject(holder) ? holder[key] : undefined;

const statusOf = (response: Fields): number | undefined =>
  [response.status, response.statusCode].find((status) => typeof status === 'number');

function isRequest(value: unknown): value is Fields {
  if (!isObject(value) || typeof value.method !== 'string') return false;
  const address = value.url ?? value.uri ?? value.baseURL;
  if (typeof address === 'string' || typeNameOf(address) === 'URL') return true;
  return isOutgoingRequest(value);
}

const isResponse = (value: unknown): value is Fields =>
  isObject(value) && statusOf(value) !== undefined && isObject(value.headers);

/** The request that an error or a response points at. Its own settings say what was asked for. */
export function requestIn(holder: Fields, above: readonly string[] = []): Part | undefined {
  const { config, request, options } = holder;
  const at = (value: Fields, ...path: string[]): Part => ({ value, path: [...above, ...path] });
  // The arguments of `fetch`, kept as they were given.
  if (typeof request === 'string' && /^https?:/.test(request) && isObject(options)) {
    return at(
      { method: options.method ?? 'GET', url: request, headers: options.headers },
      'options',
    );
  }
  if (isRequest(config)) return at(config, 'config');
  if (isRequest(request)) return at(request, 'request');
  if (isRequest(options)) return at(options, 'options');
  const inner = fieldOf(request, 'options');
  return isRequest(inner) ? at(inner, 'request', 'options') : undefined;
}

/** The key that holds a response's body, if that has been read already. */
export function bodyKeyOf(response: Fields): string | undefined {
  if (response.data !== undefined) return 'data';
  if (response._data !== undefined) return '_data';
  const { body, text } = response;
  const textKey = typeof text === 'string' ? 'text' : undefined;
  if (!isObject(body)) return body == null ? textKey : 'body';
  if (testSafely(isStream, body)) return undefined;
  // A body that could not be parsed is left empty.
  const isEmpty = !ArrayBuffer.isView(body) && Object.keys(body).length === 0;
  return (isEmpty && textKey) || 'body';
}

export function exchangeOfError(error: Fields): Exchange {
  const request =
    'isAxiosError' in error && isObject(error.config)
      ? { path: ['config'], value: error.config }
      : requestIn(error);
  const path = [error.response == null ? 'res' : 'response'];
  const value = error[path[0]];
  if (isResponse(value))
    return { request: request ?? requestIn(value, path), response: { path, value } };
  // Beside a request, a status is enough to tell.
  return request && isObject(value) && statusOf(value)
    ? { request, response: { path, value } }
    : { request };
}

export function hasExchange(error: Fields): boolean {
  if ('isAxiosError' in error) return true;
  const { request, response } = exchangeOfError(error);
  return !!(request ?? response);
}

/** A server's own response points at its request too, but is not finished, or wraps Node's. */
export const isClientResponse = (value: Fields): boolean =>
  isResponse(value) && !fieldOf(value.res, 'setHeader') && requestIn(value) !== undefined;

/** The method and the URL of a request that `holder` points at. */
export const outlineOfRequest = (request: Fields, holder: Fields) => ({
  method: (request.method as string | undefined)?.toUpperCase(),
  url: requestUrlOf(request, holder.request),
});

/** The status and the body of a response. */
export function outlineOfResponse(response: Fields): Fields {
  const bodyKey = bodyKeyOf(response);
  return { status: statusOf(response), ...(bodyKey && { data: response[bodyKey] }) };
}
