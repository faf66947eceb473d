// From the record that pino's own steps have made to its clean fields. In order: the user's
// serializers, our conversion and redaction, and then pino's own `redact`.
import { setField } from '../../values/fields.js';
import { isObject, testSafely, tagOf, type Fields } from '../../values/objects.js';
import { isPlainObject } from '../../values/kinds.js';
import { toJSONOf } from '../../values/to-json.js';
import { hiddenStrings, hideCopies } from '../copies.js';
import { isIndexed, isLiteral, sourcesOfValue, splitRecord, type Logged } from '../instances.js';
import { anyRedaction, redactMovedAtRoot, type Path } from '../moves.js';
import { asRecord, cleanCopy, convertField, fieldsOf, isRecord } from '../record.js';
import { serializeField, serializeFields, serializerFor } from './serializers.js';
import type { Settings } from './state.js';
import { isStockSerializer, sourcesInStockError, withType } from './stock-errors.js';

export const redactField = (
  { redactor, marker }: Settings,
  key: string,
  clean: unknown,
): unknown => (redactor ? redactor.field(key, clean, marker) : clean);

/** An error's clean fields with pino's `type`, less what pino's `redact` hides and copies of that. */
function finishError(settings: Settings, key: string, clean: unknown, error: Fields): unknown {
  const typed = withType(settings.rules, clean, error);
  if (!settings.redactor?.appliesTo(key)) return typed;
  const redacted = redactField(settings, key, typed);
  const hidden = hiddenStrings(typed, redacted);
  if (testSafely(toJSONOf, error)) {
    const own = convertField(settings.rules, key, { ...fieldsOf(error), toJSON: undefined });
    hidden.push(...hiddenStrings(own, redactField(settings, key, own)));
  }
  if (isObject(redacted)) hideCopies(redacted, new Set(hidden), settings.marker);
  return redacted;
}

/** pino's `redact` names an instance's own fields, so its `toJSON` must see them redacted. */
function redactOwnFields(settings: Settings, fields: Fields, { object, own }: Logged): string[] {
  return Object.keys(own).filter((key) => {
    if (!settings.redactor?.appliesTo(key) || isIndexed(object)) return false;
    const clean = convertField(settings.rules, key, fields[key]);
    const redacted = redactField(settings, key, clean);
    if (redacted !== clean) setField(fields, key, redacted);
    return redacted !== clean;
  });
}

/** The serializers and pino's `redact` also apply to the fields that only the converted object has. */
function finishValue(settings: Settings, value: unknown, own: Fields, done: string[]): unknown {
  const { rules, redactor, marker } = settings;
  if (!isObject(value)) return value;
  for (const key of Object.keys(value)) {
    const serializer = !Object.hasOwn(own, key) && serializerFor(settings, key);
    let field = value[key];
    if (serializer && !isStockSerializer(serializer)) {
      field = convertField(rules, key, serializeField(settings, key, field));
    }
    const isDone = Array.isArray(value) || done.includes(key);
    setField(value, key, isDone ? field : redactField(settings, key, field));
  }
  return redactor && Array.isArray(value) ? redactor.whole(value, marker) : value;
}

function convertAll(settings: Settings, fields: Fields, logged: Logged | undefined): Fields {
  const { rules, redactor } = settings;
  const errorKeys = serializeFields(settings, fields);
  const done = logged ? redactOwnFields(settings, fields, logged) : [];
  const { others, object } = logged ? splitRecord(logged, fields) : { others: fields };
  if (object) others.value = object;

  // A field that we move is also redacted if a rule names the place where pino would write it.
  const inError = (path: Path) => (errorKeys.includes(path[0]) ? sourcesInStockError(path) : []);
  const extraRedaction = anyRedaction(
    errorKeys.length > 0 &&
      redactMovedAtRoot(anyRedaction(rules.redaction, redactor?.hides), inError),
    object && redactMovedAtRoot(rules.redaction, sourcesOfValue),
  );
  const inValue = object && redactMovedAtRoot(redactor?.hides, sourcesOfValue);
  const loggerRedaction = anyRedaction(redactor?.hides, inValue);
  const clean = asRecord(cleanCopy(rules, others, { extraRedaction, loggerRedaction }));

  if (object) clean.value = finishValue(settings, clean.value, logged!.own, done);
  for (const key of redactor ? Object.keys(clean) : errorKeys) {
    if (done.includes(key) || !Object.hasOwn(clean, key)) continue;
    const field = errorKeys.includes(key)
      ? finishError(settings, key, clean[key], others[key] as Fields)
      : redactField(settings, key, clean[key]);
    setField(clean, key, field);
  }
  // What the `toJSON` of a literal returns is a record like any other.
  if (!isPlainObject(object) || !isRecord(clean.value)) return clean;
  const { value, ...rest } = clean;
  return { ...rest, ...value, ...rest };
}

function hasSerializer({ serializers, errorKey }: Settings, record: Fields): boolean {
  for (const key in record) if (serializers[key] || key === errorKey) return true;
  return false;
}

/** `record` is what pino's steps have made of `logged`, or of an object that is mergeable. */
export function convertFields(settings: Settings, record: Fields, logged?: Logged): Fields {
  if (!logged && !settings.redactor && isLiteral(record) && !hasSerializer(settings, record)) {
    return asRecord(cleanCopy(settings.rules, record));
  }
  const isOtherCollection = record !== logged?.object && tagOf(record) !== '[object Object]';
  // Listing the items of a large array or Buffer would cost far more than writing its start.
  const fields = isIndexed(record) ? {} : fieldsOf(record);
  if (record !== logged?.object && !isOtherCollection) {
    if (!logged && toJSONOf(fields)) delete fields.toJSON;
    return convertAll(settings, fields, logged);
  }
  // The steps have changed the object itself or made another, so it needs no copy.
  const own = Object.entries(fields).filter(([key]) => logged && Object.hasOwn(logged.own, key));
  const lineFields = logged?.lineFields ?? {};
  return convertAll(settings, fields, { object: record, own: Object.fromEntries(own), lineFields });
}
