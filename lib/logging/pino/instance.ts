// The steps for a logged array, Map or instance, which is written under `value`.
import { setField } from '../../values/fields.js';
import { isPlainObject } from '../../values/kinds.js';
import { isObject, tagOf, type Fields } from '../../values/objects.js';
import { toJSONOf } from '../../values/to-json.js';
import { isIndexed, splitRecord, type LoggedInstance, type SplitRecord } from '../instances.js';
import { convertField, fieldsOf, isRecord } from '../record.js';
import { isStockSerializer, serializeField, serializerFor } from './serializers.js';
import { redactField, type Settings } from './state.js';

/** A record whose `line` has the instance, if there is one, under `value`. */
export interface PinoRecord extends SplitRecord {
  /** The instance's own fields, which the serializers have seen already. */
  readonly ownFields: Fields;
  /** The fields that pino's `redact` has changed already. */
  readonly redactedKeys: string[];
}

/** A copy of the record's fields for the next steps to change, and the instance that is among them. */
export function readRecord(record: Fields, logged: LoggedInstance | undefined) {
  // Listing the items of a large array or Buffer would cost far more than writing its start.
  const fields = isIndexed(record) ? {} : fieldsOf(record);
  if (record !== logged?.object && tagOf(record) === '[object Object]') {
    if (!logged && toJSONOf(fields)) delete fields.toJSON;
    return { fields, logged };
  }
  // pino's steps have returned the instance itself, or another collection, with their changes in it.
  const own = Object.entries(fields).filter(
    ([key]) => logged && Object.hasOwn(logged.ownFields, key),
  );
  const lineFields = logged?.lineFields ?? {};
  return { fields, logged: { object: record, ownFields: Object.fromEntries(own), lineFields } };
}

/** pino's `redact` names an instance's own fields, so its `toJSON` must see them redacted. */
function redactOwnFields(settings: Settings, fields: Fields, logged: LoggedInstance): string[] {
  return Object.keys(logged.ownFields).filter((key) => {
    if (!settings.pinoRedact?.appliesTo(key) || isIndexed(logged.object)) return false;
    const clean = convertField(settings.rules, key, fields[key]);
    const redacted = redactField(settings, key, clean);
    if (redacted !== clean) setField(fields, key, redacted);
    return redacted !== clean;
  });
}

export function splitInstance(
  settings: Settings,
  fields: Fields,
  logged?: LoggedInstance,
): PinoRecord {
  if (!logged) return { line: fields, instance: undefined, ownFields: {}, redactedKeys: [] };
  const redactedKeys = redactOwnFields(settings, fields, logged);
  const { line, instance } = splitRecord(logged, fields);
  if (instance) line.value = instance;
  return { line, instance, ownFields: logged.ownFields, redactedKeys };
}

/** The serializers and pino's `redact` also apply to the fields that only the converted instance has. */
export function finishInstance(settings: Settings, clean: unknown, split: PinoRecord): unknown {
  const { rules, pinoRedact, marker } = settings;
  if (!isObject(clean)) return clean;
  for (const key of Object.keys(clean)) {
    const serializer = !Object.hasOwn(split.ownFields, key) && serializerFor(settings, key);
    let field = clean[key];
    if (serializer && !isStockSerializer(serializer)) {
      field = convertField(rules, key, serializeField(settings, key, field));
    }
    const isRedacted = Array.isArray(clean) || split.redactedKeys.includes(key);
    setField(clean, key, isRedacted ? field : redactField(settings, key, field));
  }
  return pinoRedact && Array.isArray(clean) ? pinoRedact.whole(clean, marker) : clean;
}

/** What the `toJSON` of an object literal returns is a record like any other, so it joins the line. */
export function mergeLiteral(clean: Fields, { instance }: PinoRecord): Fields {
  if (!isPlainObject(instance) || !isRecord(clean.value)) return clean;
  const { value, ...line } = clean;
  // The line's fields come first, and win.
  return { ...line, ...value, ...line };
}
