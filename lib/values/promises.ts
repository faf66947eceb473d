import { isObject, tagOf } from './objects.js';

/**
 * Marks a Promise's rejection as handled, and returns the value. One that our own call of a `toJSON`
 * or a getter has made reaches no other code, so its rejection would end the process.
 */
export function ignoreRejection<T>(value: T): T {
  try {
    // The `then` of a subclass or a lookalike may start a query.
    if (isObject(value) && tagOf(value) === '[object Promise]')
      void Promise.prototype.then.call(value, undefined, () => undefined);
  } catch {
    // It only has the tag of a Promise.
  }
  return value;
}
