// From the record that pino's own steps have made to its clean fields. In order: the user's
// serializers, our conversion and redaction, and then pino's own `redact`.
import { anyRedaction, type LoggerHooks } from '../../engine/index.js';
import { setField } from '../../values/fields.js';
import { isPlainObject } from '../../values/kinds.js';
import { isObject, tagOf, testSafely, type Fields } from '../../values/objects.js';
import { toJSONOf } from '../../values/to-json.js';
import { cleanCopiedMessages, errorsIn, redactCopies, redactedStrings } from '../copies.js';
import { isIndexed, isPlainRecord, splitRecord, type Logged } from '../instances.js';
import { redactMoved, redactUnder, type Path } from '../moves.js';
import { cleanRecord, convertField, fieldsOf, isRecord } from '../record.js';
import {
  isStockSerializer,
  serializeField,
  serializeFields,
  serializerFor,
  sourcesInStockError,
  withType,
} from './serializers.js';
import type { Settings } from './state.js';
import { runStep, type Step } from './steps.js';

export const redactField = ({ pinoRedact, marker }: Settings, key: string, clean: unknown) =>
  pinoRedact ? pinoRedact.field(key, clean, marker) : clean;

/** An error's clean fields with pino's `type`, less what pino's `redact` hides and copies of that. */
function finishError(settings: Settings, key: string, clean: unknown, error: Fields): unknown {
  const typed = withType(settings.rules, clean, error);
  if (!settings.pinoRedact?.appliesTo(key)) return typed;
  const redacted = redactField(settings, key, typed);
  const hidden = redactedStrings(typed, redacted);
  if (testSafely(toJSONOf, error)) {
    const own = convertField(settings.rules, key, { ...fieldsOf(error), toJSON: undefined });
    hidden.push(...redactedStrings(own, redactField(settings, key, own)));
  }
  if (isObject(redacted)) redactCopies(redacted, new Set(hidden), settings.marker);
  return redacted;
}

/** pino's `redact` names an instance's own fields, so its `toJSON` must see them redacted. */
function redactOwnFields(settings: Settings, fields: Fields, { object, own }: Logged): string[] {
  return Object.keys(own).filter((key) => {
    if (!settings.pinoRedact?.appliesTo(key) || isIndexed(object)) return false;
    const clean = convertField(settings.rules, key, fields[key]);
    const redacted = redactField(settings, key, clean);
    if (redacted !== clean) setField(fields, key, redacted);
    return redacted !== clean;
  });
}

/** The serializers and pino's `redact` also apply to the fields that only the converted object has. */
function finishValue(settings: Settings, value: unknown, own: Fields, done: string[]): unknown {
  const { rules, pinoRedact, marker } = settings;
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
  return pinoRedact && Array.isArray(value) ? pinoRedact.whole(value, marker) : value;
}

type EditText = LoggerHooks['editText'];

function convertAll(
  settings: Settings,
  record: Fields,
  given?: Logged,
  editText?: EditText,
): Fields {
  const { rules, pinoRedact } = settings;
  // Listing the items of a large array or Buffer would cost far more than writing its start.
  const fields = isIndexed(record) ? {} : fieldsOf(record);
  let logged = given;
  if (record === given?.object || tagOf(record) !== '[object Object]') {
    // The steps have changed the object itself or made another collection, so it needs no copy.
    const own = Object.entries(fields).filter(([key]) => given && Object.hasOwn(given.own, key));
    logged = { object: record, own: Object.fromEntries(own), lineFields: given?.lineFields ?? {} };
  } else if (!logged && toJSONOf(fields)) {
    delete fields.toJSON;
  }
  const errorKeys = serializeFields(settings, fields);
  const done = logged ? redactOwnFields(settings, fields, logged) : [];
  const { others, object } = logged ? splitRecord(logged, fields) : { others: fields };
  if (object) others.value = object;

  // A field that we move is also redacted if a rule names the place where pino would write it.
  const inError = (path: Path) => (errorKeys.includes(path[0]) ? sourcesInStockError(path) : []);
  const extraRedaction = anyRedaction(
    errorKeys.length > 0 && redactMoved(anyRedaction(rules.redaction, pinoRedact?.hides), inError),
    object && redactUnder(rules.redaction, ['value']),
  );
  const inValue = object && redactUnder(pinoRedact?.hides, ['value']);
  const loggerRedaction = anyRedaction(pinoRedact?.hides, inValue);
  const clean = cleanRecord(rules, others, { extraRedaction, loggerRedaction, editText });

  if (object) clean.value = finishValue(settings, clean.value, logged!.own, done);
  for (const key of pinoRedact ? Object.keys(clean) : errorKeys) {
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

/** A serializer or a formatter decides what is written of an error, but `errorStack: false` still holds. */
function deleteStacks(clean: unknown): void {
  if (!isObject(clean)) return;
  if (typeof clean.stack === 'string') delete clean.stack;
  Object.values(clean).forEach(deleteStacks);
}

/** Runs pino's formatter on `merged`, which was made of `logged` or of an object that is mergeable. */
export function convertFields(settings: Settings, merged: Fields, logged?: Logged, format?: Step) {
  const { rules, pinoRedact } = settings;
  if (
    !format &&
    !logged &&
    !pinoRedact &&
    isPlainRecord(merged) &&
    !hasSerializer(settings, merged)
  ) {
    return { record: merged, fields: cleanRecord(rules, merged) };
  }
  const errors = isIndexed(merged) ? [] : errorsIn(merged);
  const record = format ? runStep(format, merged) : merged;
  if (logged && record !== merged) logged.isRebuilt = true;
  const fields = convertAll(settings, record, logged, cleanCopiedMessages(rules, errors));
  for (const [, key] of rules.errorStack ? [] : errors) deleteStacks(fields[key]);
  return { record, fields };
}
