// A client's own objects, told from data of the same shape by what JSON cannot hold: functions.
import { storedField } from '../values/fields.js';
import { isPlainObject, kindOf } from '../values/kinds.js';
import { hasMethods, isObject, typeNameOf, type Fields } from '../values/objects.js';
import { exchangeOfError, isClientResponse, requestIn } from './exchange.js';
import { isCopyOfError, isIncoming, isLiveResponse, isSent } from './internals.js';
import { isOutgoingRequest } from './request-url.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';

/** A request that Node sends, or a request or a response that it has received. */
export const isNodeMessage = (value: unknown): boolean =>
  isObject(value) && (isOutgoingRequest(value) || isIncoming(value));

/** `Headers`, or a client's own class for them. */
export const isClientHeaders = (value: unknown): boolean =>
  isObject(value) && hasMethods(value, 'get') && kindOf(value) === 'Object';

/** The settings of one request, as axios keeps them. In a copy, only the two lists may be left. */
export function isAxiosConfig(value: Fields): boolean {
  if (!('transformRequest' in value && 'headers' in value)) return false;
  const transforms = [value.transformRequest, value.transformResponse];
  return transforms.every(Array.isArray) || transforms.flat().some(isFunction);
}

/** Whether a request, or the settings for one, was made by a client. */
const isLiveRequest = (request: Fields): boolean =>
  isAxiosConfig(request) ||
  typeNameOf(request) === 'Request' ||
  hasMethods(request, 'on') ||
  isClientHeaders(request.headers) ||
  Object.keys(request).some((key) => isFunction(storedField(request, key)));

/** The `config` of a client's response, or of a copy of its error. */
function configOf(value: Fields): Fields | undefined {
  const config = storedField(value, 'config');
  return isObject(config) && 'headers' in config && 'method' in config ? config : undefined;
}

export function isLiveClientResponse(value: Fields): boolean {
  // A plain object is the program's own record, unless it points at a client's config.
  const mayBeOne = configOf(value) ?? ('request' in value && !isPlainObject(value));
  if (!mayBeOne || !isClientResponse(value)) return false;
  return (
    isLiveResponse(value) ||
    isClientHeaders(value.headers) ||
    isLiveRequest(requestIn(value)!.value)
  );
}

/** A stack frame with its position, which only a real error's stack has. */
const FRAME = /\n[ \t]{1,8}at .{1,500}:\d+:\d/;

const isNameOfError = (name: unknown): boolean =>
  typeof name === 'string' && /(?:error|exception)$/i.test(name);

/** Whether a record is what a `toJSON` or a serializer has made of a client's error. */
export function isCopyOfClientError(record: Fields): boolean {
  if (!('message' in record)) return false;
  const config = configOf(record);
  if (config && isCopyOfError(record) && isLiveRequest(config)) return true;
  // A serializer drops the client's functions, but keeps the error's name and its stack.
  const stack = storedField(record, 'stack');
  if (typeof stack !== 'string' || !FRAME.test(stack)) return false;
  if (![record.name, record.type].some(isNameOfError)) return false;
  const { request, response } = exchangeOfError(record);
  // A `request` alone may be an error tracker's note of what the server has received.
  return (
    !!config || (!!request && isSent(request) && (request.path[0] !== 'request' || !!response))
  );
}
