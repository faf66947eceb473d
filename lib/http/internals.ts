// Tells an HTTP client's internals (config, agent and socket), which a log leaves out,
// from data of the same shape, which it keeps.
import { storedField } from '../values/fields.js';
import { hasMethods, isObject, typeNameOf, type Fields } from '../values/objects.js';
import { isPlainObject } from '../values/kinds.js';
import { hasFrames } from '../values/failures.js';
import type { Part } from './exchange.js';
import { isOutgoingRequest } from './request-url.js';

export const REQUEST_BODY_KEYS = ['body', 'json', 'form', 'data'];

/** A server knows only the path of what it receives, where a client needs the whole address. */
export const isReceived = (request: Fields): boolean =>
  typeof request.url === 'string' && request.url.startsWith('/') && !request.baseURL;

/** Whether a request is one that a client has made, rather than a note about one. */
export function isSent({ path, value }: Part): boolean {
  if (isOutgoingRequest(value)) return true;
  const hasHeaders = 'headers' in value || 'header' in value;
  if (path.at(-1) === 'request') return hasHeaders && !isReceived(value);
  return hasHeaders || REQUEST_BODY_KEYS.some((key) => key in value);
}

/** True for what Node has received: a server's request, or a client's response. */
export const isIncoming = (value: Fields): boolean =>
  'rawHeaders' in value && hasMethods(value, 'on');

export const isLiveResponse = (value: Fields): boolean =>
  typeNameOf(value) === 'Response' || isIncoming(value);

/** Whether a client put this under one of its transport keys. A logger may have put data there. */
export const isClientInternal = (value: unknown): boolean =>
  isObject(value) &&
  !Array.isArray(value) &&
  !isReceived(value) &&
  (!isPlainObject(value) || ['method', 'headers', '_options'].some((key) => key in value));

/** Whether a record is what a `toJSON`, a serializer or a format has made of an error. */
export function isCopyOfError(record: Fields): boolean {
  const [stack, trace, name, type] = ['stack', 'stack_trace', 'name', 'type'].map((key) =>
    storedField(record, key),
  );
  return (
    hasFrames(stack ?? trace) ||
    // A copy that was made without the stack may keep its key.
    ('stack' in record && stack === undefined) ||
    'isAxiosError' in record ||
    [name, type].some((each) => typeof each === 'string' && each.endsWith('Error')) ||
    ('config' in record && ('code' in record || 'response' in record))
  );
}
