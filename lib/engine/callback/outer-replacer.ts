// Our replacer function is passed either a value's `toJSON` result, or what an outer replacer that
// wraps ours has put in its place. Asking `toJSON` again is the only way to tell, and it may read a
// clock or a counter. Taking its result for the outer replacer's would skip a custom replacer, so
// only a difference that those cannot make counts.
import type { Replacer } from '../../options/types.js';
import { storedField } from '../../values/fields.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { normalizesItself, toJSONOf } from '../../values/to-json.js';
import type { Container } from '../container.js';

/** Stands for the passed value, where `JSON.stringify` has not run a `toJSON` for us. */
export const TO_JSON_NOT_RUN = Symbol();

const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);

const withoutNumbers = (text: string): string => text.replace(/-?\d[\d.]*/g, '');

/** `first` and `second` are two answers of the `toJSON`, or the same field of each. */
function differsAsLeaf(passed: unknown, first: unknown, second: unknown): boolean {
  if (typeOf(first) !== typeOf(second)) return false;
  if (typeOf(passed) !== typeOf(first)) return true;
  if (typeof passed !== 'string' || passed.length === (first as string).length) return false;
  const words = withoutNumbers(first as string);
  return words === withoutNumbers(second as string) && words !== withoutNumbers(passed);
}

function differsAsObject(passed: Fields, first: Fields, second: Fields): boolean {
  const outline = (fields: Fields) => Object.keys(fields).join();
  if (outline(first) !== outline(second)) return false;
  if (outline(passed) !== outline(first)) return true;
  return Object.keys(first).some((key) => differsAsLeaf(passed[key], first[key], second[key]));
}

function differsFromJSON(passed: unknown, holder: Fields, key: Key, original: unknown): boolean {
  const jsonOf = (value: unknown) => toJSONOf(value)?.call(value, String(key));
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

/** It only matters where `passed` would otherwise be dropped, as it is if a replacer takes `original`. */
export const isFromOuterReplacer = (
  passed: unknown,
  parent: Container | undefined,
  key: Key,
  original: unknown,
  replacer: Replacer | undefined,
): boolean =>
  passed !== TO_JSON_NOT_RUN &&
  !Object.is(passed, original) &&
  (replacer !== undefined || normalizesItself(original)) &&
  differsFromJSON(passed, parent?.source ?? {}, key, original);
