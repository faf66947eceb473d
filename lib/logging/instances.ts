// Loggers copy the own fields of whatever they are given, which is not what an error, a list or a
// `toJSON` means. So we convert the object itself, and hold that to what was masked in their copy.
import { Context, startCall, textOfCensor, writeData, type Rules } from '../engine/index.js';
import { setField } from '../values/fields.js';
import { isObject, tagOf, type Fields } from '../values/objects.js';
import { isPlainObject } from '../values/plain.js';
import { toJSONOf } from '../values/to-json.js';
import { followMoves } from './moves.js';
import { loggedErrorReplacer } from './replacers/errors.js';

/** An object that is no record goes under `value`, though paths still start at the object. */
export const sourcesOfValue = followMoves([[['value'], []]]);

/** Whether an object's own fields are all there is to it, and no rule wants it whole. */
export function isMergeable(rules: Rules, value: object): boolean {
  if (isPlainObject(value)) return true;
  if (tagOf(value) !== '[object Object]' || toJSONOf(value)) return false;
  const context = new Context(startCall(rules), undefined, '', value);
  return ![...rules.leading, ...rules.trailing].some(
    (replacer) => replacer !== loggedErrorReplacer && replacer.canHandle('', value, context),
  );
}

/** Whether the copies of these fields in a record are still the originals. */
export const isUntouched = (own: Fields, record: Fields): boolean =>
  Object.keys(own).every((key) => Object.is(record[key], own[key]));

const leavesOf = (data: unknown): unknown[] =>
  isObject(data) ? Object.values(data).flatMap(leavesOf) : [data];

const isSame = (one: unknown, other: unknown): boolean => writeData(one) === writeData(other);

/** A shorter text could be part of another by chance. */
const SHORTEST_PART = 4;

/** Clean data without the values that are in `before` and not in `after`, under whatever name. */
export function withoutMasked(
  rules: Rules,
  whole: unknown,
  before: unknown,
  after: unknown,
): unknown {
  const censor = textOfCensor(rules.censor);
  const shown = new Set([...leavesOf(after), true, false, null, '']);
  const text = [...shown].join('\n');
  const isShown = (leaf: unknown) =>
    shown.has(leaf) || (typeof leaf === 'string' && text.includes(leaf));
  const masked = new Set(leavesOf(before).filter((leaf) => !isShown(leaf)));
  const parts = [...masked].map(String).filter((part) => part.length >= SHORTEST_PART);

  function hide(data: unknown): unknown {
    if (Array.isArray(data)) return data.map(hide);
    if (isObject(data))
      return Object.fromEntries(Object.entries(data).map(([key, field]) => [key, hide(field)]));
    const isMasked =
      masked.has(data) || (!shown.has(data) && parts.some((part) => String(data).includes(part)));
    return isMasked ? censor : data;
  }
  return hide(whole);
}

/**
 * Holds `whole`, which we made of an object, to the masks on the object's own fields, which were
 * `before` and are `after`. All three are clean data.
 */
export function underMasks(rules: Rules, whole: unknown, before: Fields, after: Fields): unknown {
  const result = withoutMasked(rules, whole, before, after);
  if (!isObject(whole) || !isObject(result)) return result;
  for (const key of Object.keys(before)) {
    if (!Object.hasOwn(whole, key) || isSame(before[key], after[key])) continue;
    if (after[key] === undefined) delete result[key];
    else
      setField(
        result,
        key,
        isSame(whole[key], before[key]) ? after[key] : textOfCensor(rules.censor),
      );
  }
  return result;
}

/**
 * Replaces the copies of an object's own fields in a clean record by `value`. A copy that was masked
 * stays too, unless `value` leaves that field out.
 */
export function gatherUnderValue(
  clean: Fields,
  value: unknown,
  before: Fields,
  after: Fields,
): void {
  for (const key of Object.keys(before)) {
    const isMasked =
      isObject(value) && Object.hasOwn(value, key) && !isSame(before[key], after[key]);
    if (!isMasked) delete clean[key];
  }
  if (value !== undefined) clean.value = value;
}
