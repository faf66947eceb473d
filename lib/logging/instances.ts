// Loggers merge the own fields of a logged object into the record. That is not what an array, a Map
// or an instance with a `toJSON` means, so we take such an object out of the record again, after the
// logger's own steps (its mixin, formatters and formats) have had their say.
import { Context, startCall, type Rules } from '../engine/index.js';
import { setField } from '../values/fields.js';
import { isError, isPlainObject } from '../values/kinds.js';
import { isObject, prototypeOf, tagOf, testSafely, type Fields } from '../values/objects.js';
import { applyToJSON, toJSONOf } from '../values/to-json.js';
import { attempt } from './record.js';
import { loggedErrorReplacer } from './replacers/errors.js';

export const isPlainRecord = (value: object): boolean =>
  prototypeOf(value) === Object.prototype && !('toJSON' in value);

export const isIndexed = (value: object): boolean =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Whether an object's own fields are all there is to it, and no replacer wants it whole. */
export function isMergeable(rules: Rules, value: object): boolean {
  try {
    if (toJSONOf(value)) return false;
    if (isPlainObject(value)) return true;
    if (tagOf(value) !== '[object Object]') return false;
    const context = new Context(startCall(rules), undefined, '', value);
    return !rules.custom.some(
      (replacer) => replacer !== loggedErrorReplacer && replacer.canHandle('', value, context),
    );
  } catch {
    // The engine will say what is wrong with it.
    return false;
  }
}

/** A logged object that is not mergeable, on its way through the logger's own steps. */
export interface Logged {
  readonly object: Fields;
  /** Its own fields before those steps. */
  readonly own: Fields;
  /** The fields that the logger adds to the line, which may have the same names as those. */
  lineFields: Fields;
  /** Whether a step has built a new record, and so may have left out all that is not an own field. */
  isRebuilt?: boolean;
}

/** An arrow function or a bound one would read the original, whatever it is called on. */
function readsThis(toJSON: (this: unknown, key: string) => unknown): boolean {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return !testSafely(() => [toJSON.call(proxy, '')], proxy);
}

/** An object of the same class that holds `fields`, unless its `toJSON` cannot work on a copy. */
function copyHolding({ object, own }: Logged, fields: Fields): Fields | undefined {
  if (Array.isArray(object)) return Object.assign([], fields);
  if (tagOf(object) !== '[object Object]' && !isError(object)) return undefined;
  const copy: Fields = {};
  for (const key of isError(object) ? ['message', ...Object.getOwnPropertyNames(object)] : []) {
    const value = attempt(() => object[key]);
    if (!(key in own)) Object.defineProperty(copy, key, { value, writable: true });
  }
  Object.defineProperties(copy, Object.getOwnPropertyDescriptors(fields));
  Object.setPrototypeOf(copy, prototypeOf(object));
  const toJSON = toJSONOf(copy);
  const works = !toJSON || (readsThis(toJSON) && testSafely(() => [applyToJSON(copy, '')], copy));
  return works ? copy : undefined;
}

function jsonFieldsOf(object: Fields): Fields {
  const json = attempt(() => applyToJSON(object, ''));
  return isObject(json) ? json : {};
}

/**
 * Splits a record into the logged object and the other fields. If a step has changed or removed the
 * object's fields, the object is a copy that holds what was left, so its `toJSON` sees only that.
 */
export function splitRecord(logged: Logged, record: Fields): { others: Fields; object?: Fields } {
  const { own, lineFields, isRebuilt } = logged;
  const others: Fields = {};
  const left: Fields = {};
  for (const [key, field] of Object.entries(record)) {
    const isOfLine = Object.hasOwn(lineFields, key) && Object.is(field, lineFields[key]);
    if (isOfLine || !Object.hasOwn(own, key)) setField(others, key, field);
    if (Object.hasOwn(own, key)) setField(left, key, isOfLine ? own[key] : field);
  }
  const isChanged = (key: string) => !Object.hasOwn(left, key) || !Object.is(left[key], own[key]);
  const keys = Object.keys(left);
  if (isRebuilt && keys.length === 0) return { others };
  const isAsLogged = !Object.keys(own).some(isChanged) && (!isRebuilt || isIndexed(logged.object));
  const object = isAsLogged ? logged.object : copyHolding(logged, left);

  if (!object) {
    // The fields are kept where the logger put them, less those that the `toJSON` omits.
    const json = jsonFieldsOf(logged.object);
    const shown = keys.filter(
      (key) => Object.hasOwn(json, key) && (isChanged(key) || json[key] === left[key]),
    );
    // If that leaves none, a step that built a new record has picked its fields itself.
    for (const key of isRebuilt && shown.length === 0 ? keys : shown) {
      if (key !== 'toJSON' && !(key in others)) setField(others, key, left[key]);
    }
    return { others };
  }

  // A field that a step has set stays in the line too, if the object shows it anyway.
  const set = keys.filter((key) => !(key in others) && (isChanged(key) || key in lineFields));
  const json = set.length > 0 && !isIndexed(object) ? jsonFieldsOf(object) : {};
  for (const key of set) {
    if (Object.hasOwn(json, key) && json[key] === left[key]) setField(others, key, left[key]);
    else if (Object.hasOwn(lineFields, key)) setField(others, key, lineFields[key]);
  }
  return { others, object };
}
