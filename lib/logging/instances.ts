// Loggers merge the own fields of a logged object into the record. That is not what an array, a Map
// or an instance with a `toJSON` means, so we take such an object out of the record again, after the
// logger's own steps (its mixin, formatters and formats) have had their say.
import { isTakenBy, type Rules } from '../engine/index.js';
import { setField } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { isObject, prototypeOf, tagOf, testSafely, type Fields } from '../values/objects.js';
import { ignoreRejection } from '../values/promises.js';
import { applyToJSON, isPlainRecord, toJSONOf } from '../values/to-json.js';
import { attempt } from './record.js';
import { loggedErrorReplacer } from './replacers/errors.js';

export const isIndexed = (value: object): boolean =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Whether an object's own fields are all there is to it, and no replacer wants it whole. */
export function isMergeable(rules: Rules, value: object): boolean {
  try {
    if (isPlainRecord(value)) return true;
    if (toJSONOf(value) || tagOf(value) !== '[object Object]') return false;
    // An instance that is only used as an error has nothing but its fields.
    const replacers = rules.custom.filter((replacer) => replacer !== loggedErrorReplacer);
    return !isTakenBy(rules, replacers, value);
  } catch {
    // A proxy's trap or a replacer has thrown. The conversion writes a marker for it.
    return false;
  }
}

/** A logged object that is not mergeable, on its way through the logger's own steps. */
export interface LoggedInstance {
  readonly object: Fields;
  /** Its own fields before those steps. */
  readonly ownFields: Fields;
  /** The fields that the logger adds to the line, which may have the same names as those. */
  readonly lineFields: Fields;
  /** Whether a step has built a new record, and so may have left out all that is not an own field. */
  readonly isRebuilt?: boolean;
}

/** An arrow function or a bound one would read the original, whatever it is called on. */
function readsThis(toJSON: (this: unknown, key: string) => unknown): boolean {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return !testSafely(() => [ignoreRejection(toJSON.call(proxy, ''))], proxy);
}

/** An object of the same class that holds `fields`, unless its `toJSON` cannot work on a copy. */
function copyHolding({ object, ownFields }: LoggedInstance, fields: Fields): Fields | undefined {
  if (Array.isArray(object)) return Object.assign([], fields);
  if (tagOf(object) !== '[object Object]' && !isError(object)) return undefined;
  const copy: Fields = {};
  for (const key of isError(object) ? ['message', ...Object.getOwnPropertyNames(object)] : []) {
    const value = attempt(() => object[key]);
    if (!(key in ownFields)) Object.defineProperty(copy, key, { value, writable: true });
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

/** A record, with the logged instance taken out of it. */
export interface SplitRecord {
  /** The fields that belong to the line. */
  readonly line: Fields;
  /** `undefined` if nothing is left of it, or if its fields have to stay in the line. */
  readonly instance: Fields | undefined;
}

/** Sorts a record's fields into the line's, and what the logger's steps have left of the instance's. */
function sortFields({ ownFields, lineFields }: LoggedInstance, record: Fields) {
  const line: Fields = {};
  const left: Fields = {};
  for (const [key, field] of Object.entries(record)) {
    const isOfLine = Object.hasOwn(lineFields, key) && Object.is(field, lineFields[key]);
    const isOfInstance = Object.hasOwn(ownFields, key);
    if (isOfLine || !isOfInstance) setField(line, key, field);
    if (isOfInstance) setField(left, key, isOfLine ? ownFields[key] : field);
  }
  return { line, left };
}

const isChanged = ({ ownFields }: LoggedInstance, left: Fields, key: string): boolean =>
  !Object.hasOwn(left, key) || !Object.is(left[key], ownFields[key]);

/** The instance itself, or a copy that holds what was left, so that its `toJSON` sees only that. */
function instanceHolding(logged: LoggedInstance, left: Fields): Fields | undefined {
  const { object, ownFields, isRebuilt } = logged;
  const hasChanges = Object.keys(ownFields).some((key) => isChanged(logged, left, key));
  return hasChanges || (isRebuilt && !isIndexed(object)) ? copyHolding(logged, left) : object;
}

/** Without a copy, the fields stay where the logger put them, less those that the `toJSON` omits. */
function keepShownFields(logged: LoggedInstance, left: Fields, line: Fields): void {
  const json = jsonFieldsOf(logged.object);
  const keys = Object.keys(left);
  const shown = keys.filter(
    (key) => Object.hasOwn(json, key) && (isChanged(logged, left, key) || json[key] === left[key]),
  );
  // If that leaves none, a step that built a new record has picked its fields itself.
  for (const key of logged.isRebuilt && shown.length === 0 ? keys : shown) {
    if (key !== 'toJSON' && !(key in line)) setField(line, key, left[key]);
  }
}

/** A field that a step has set stays in the line too, if the instance shows it anyway. */
function keepSetFields(logged: LoggedInstance, left: Fields, line: Fields, instance: Fields): void {
  const { lineFields } = logged;
  const set = Object.keys(left).filter(
    (key) => !(key in line) && (isChanged(logged, left, key) || key in lineFields),
  );
  const json = set.length > 0 && !isIndexed(instance) ? jsonFieldsOf(instance) : {};
  for (const key of set) {
    if (Object.hasOwn(json, key) && json[key] === left[key]) setField(line, key, left[key]);
    else if (Object.hasOwn(lineFields, key)) setField(line, key, lineFields[key]);
  }
}

export function splitRecord(logged: LoggedInstance, record: Fields): SplitRecord {
  const { line, left } = sortFields(logged, record);
  if (logged.isRebuilt && Object.keys(left).length === 0) return { line, instance: undefined };
  const instance = instanceHolding(logged, left);
  if (instance) keepSetFields(logged, left, line, instance);
  else keepShownFields(logged, left, line);
  return { line, instance };
}
