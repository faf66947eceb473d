import { chainOf, classNameOf, isObject, testSafely, type Fields } from '../values/objects.js';
import { ignoreRejection } from '../values/promises.js';
import { toJSONOf } from '../values/to-json.js';

const isBuiltIn = (link: object): boolean =>
  Object.hasOwn(link, 'constructor') && ['Error', 'Object'].includes(classNameOf(link));

/** Whether the `toJSON` is the one that axios defines, and not an override that may call that one. */
function hasAxiosToJSON(error: Fields): boolean {
  if (!('isAxiosError' in error) && classNameOf(error) !== 'AxiosError') return false;
  const toJSON = toJSONOf(error)!;
  // A dependency may have put one on a built-in prototype further up, which that of axios hides.
  const base = chainOf(error).findLast((link) => Object.hasOwn(link, 'toJSON') && !isBuiltIn(link));
  if (toJSON !== toJSONOf(base)) return false;
  const json = ignoreRejection(toJSON.call({ config: { kept: true } }, ''));
  return isObject(json) && 'columnNumber' in json && isObject(json.config) && 'kept' in json.config;
}

/**
 * Whether an error has a `toJSON` that may omit fields on purpose. The one of axios does not count:
 * it returns the request's config, credentials included, and leaves out the response.
 */
export const hasOwnToJSON = (error: Fields): boolean =>
  !!toJSONOf(error) && !testSafely(hasAxiosToJSON, error);
