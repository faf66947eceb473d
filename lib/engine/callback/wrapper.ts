// The replacer function is passed either a value's `toJSON` result, or what a function that wraps
// it has put in its place. The only way to tell is to ask `toJSON` again, which may read a clock or
// a counter. So this is a guess. If it wrongly says yes, a custom replacer is skipped. If it wrongly
// says no, the custom replacer's result is written instead of the wrapper's.
import { storedField } from '../../values/fields.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { ignoreRejection } from '../../values/promises.js';
import { toJSONOf } from '../../values/to-json.js';

const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);

const withoutNumbers = (text: string): string => text.replace(/-?\d[\d.]*/g, '');

/**
 * A mask has a symbol, or one character three times in a row. `999` does not count: a clock that goes
 * from 1999 to 2000 between two calls changes the same digits.
 */
const MASK = /\W|([^9])\1\1/;

/** `first` and `second` are two new answers of the `toJSON`, or the same field of each. */
function differsAsLeaf(passed: unknown, first: unknown, second: unknown): boolean {
  // What a `toJSON` gives only once is missing from both.
  if (first == null || typeOf(first) !== typeOf(second)) return false;
  if (typeOf(passed) !== typeOf(first)) return true;
  if (typeof passed !== 'string' || typeof first !== 'string') return false;
  if (passed.length === first.length) {
    const changed = passed.split('').filter((character, index) => character !== first[index]);
    return first === second && MASK.test(changed.join(''));
  }
  const words = withoutNumbers(first);
  return words === withoutNumbers(second as string) && words !== withoutNumbers(passed);
}

/** Fields that only `passed` has do not count, as a `toJSON` may return a token on its first call only. */
function differsAsObject(passed: Fields, first: Fields, second: Fields): boolean {
  const isNumberNow = (key: string) => passed[key] === null && typeof first[key] === 'number';
  return Object.keys(first).some(
    (key) => !isNumberNow(key) && differsAsLeaf(passed[key], first[key], second[key]),
  );
}

/** Whether `passed` is a wrapper's own value, rather than the `toJSON` result of `original`. */
export function isFromWrapper(
  passed: unknown,
  holder: Fields,
  key: Key,
  original: unknown,
): boolean {
  const jsonOf = (value: unknown) => ignoreRejection(toJSONOf(value)?.call(value, String(key)));
  const first = jsonOf(original);
  if (first === passed) return false;
  // A getter may give another value each time, and a Date that is stored always gives the same text.
  const isFromGetter = storedField(holder, key) !== original && key in holder;
  if (!isFromGetter && toJSONOf(original) === Date.prototype.toJSON) return true;
  const second = jsonOf(isFromGetter ? holder[key] : original);
  return isObject(passed) && isObject(first) && isObject(second)
    ? differsAsObject(passed, first, second)
    : differsAsLeaf(passed, first, second);
}
