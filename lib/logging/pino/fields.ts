// From what was logged to clean fields: the user's serializers, then our rules.
import type { Rules } from '../../engine/index.js';
import { setField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { prototypeOf, tagOf, type Fields } from '../../values/objects.js';
import {
  gatherUnderValue,
  isMergeable,
  isUntouched,
  sourcesOfValue,
  underMasks,
} from '../instances.js';
import type { SourcesOf } from '../moves.js';
import { asRecord, attempt, convert, convertField, fieldsOf, isRecord } from '../record.js';
import { hideCopies } from './copies.js';
import type { Serializer } from './internals.js';
import { readFields, writeFields, type Redactor } from './redact.js';
import { isErrorLike, isStockSerializer, sourcesInStockError, withType } from './stock-errors.js';

/** All that decides what becomes of a logger's fields. */
export interface Treatment {
  readonly rules: Rules;
  readonly serializers: Partial<Record<string, Serializer>>;
  /** The key that the serializer for `err` also serves. */
  readonly errorKey: string;
  readonly redactor: Redactor | undefined;
}

/** A merge object or bindings. */
export interface Given {
  /** The fields that pino would write, for `mixin` and the formatters to see. */
  readonly record: Fields;
  /** The object itself, where it is to go under `value`, and those of its fields. */
  readonly whole?: { readonly object: object; readonly own: Fields };
}

export function readGiven(rules: Rules, object: object, errorKey: string): Given {
  let own: Fields = {};
  try {
    if (prototypeOf(object) === Object.prototype) return { record: fieldsOf(object) };
    if (isError(object)) return { record: { [errorKey]: object } };
    if (isMergeable(rules, object)) return { record: fieldsOf(object) };
    if (tagOf(object) === '[object Object]') own = fieldsOf(object);
  } catch {
    // The engine will say what is wrong with it.
  }
  delete own.toJSON;
  return { record: { ...own }, whole: { object, own } };
}

export function serializerFor(
  { serializers, errorKey }: Treatment,
  key: string,
): Serializer | undefined {
  const own = serializers[key];
  const serializer =
    own && Object.hasOwn(serializers, key) ? own : key === errorKey && serializers.err;
  return typeof serializer === 'function' ? serializer : undefined;
}

/** The keys of a record that have a serializer. */
function serializedKeys({ serializers, errorKey }: Treatment, record: Fields): string[] {
  const keys = [];
  for (const key in record) if (serializers[key] || key === errorKey) keys.push(key);
  return keys;
}

function convertRecord(treatment: Treatment, record: Fields, sourcesOf?: SourcesOf): Fields {
  const { rules, redactor } = treatment;
  const keys = serializedKeys(treatment, record);
  if (keys.length === 0 && !redactor && !sourcesOf) return asRecord(convert(rules, record));

  // It may be an object of the user's, from `mixin` or a formatter.
  const serialized = keys.length > 0 ? fieldsOf(record) : record;
  const errorKeys: string[] = [];
  for (const key of keys) {
    const serializer = serializerFor(treatment, key);
    const value = serialized[key];
    if (!serializer || value === undefined) continue;
    if (isErrorLike(value) && isStockSerializer(serializer)) errorKeys.push(key);
    else
      setField(
        serialized,
        key,
        attempt(() => serializer(value)),
      );
  }

  const sourcesOfAny: SourcesOf = (path) =>
    errorKeys.includes(path[0]) ? sourcesInStockError(path) : (sourcesOf?.(path) ?? []);
  const hasMoves = !!sourcesOf || errorKeys.length > 0;
  const surround = {
    laterRedaction: redactor?.hides,
    sourcesOf: hasMoves ? sourcesOfAny : undefined,
  };
  const clean = asRecord(convert(rules, serialized, surround));
  for (const key of errorKeys) {
    if (!Object.hasOwn(clean, key)) continue;
    const error = serialized[key] as Fields;
    const typed = withType(rules, clean[key], error);
    if (redactor && isRecord(typed)) hideCopies(rules, redactor, key, typed, error);
    setField(clean, key, typed);
  }
  return clean;
}

/** The clean copy of `record`, which is what `mixin` and the formatters made of what was given. */
export function convertFields(
  treatment: Treatment,
  record: Fields,
  whole?: Given['whole'],
): Fields {
  if (!whole) return convertRecord(treatment, record);
  const { rules, redactor } = treatment;
  const { object, own } = whole;
  const [copies, others] = [true, false].map((isCopy) =>
    Object.fromEntries(
      Object.entries(fieldsOf(record)).filter(([key]) => Object.hasOwn(own, key) === isCopy),
    ),
  );
  const clean = convertRecord(treatment, { ...others, value: object }, sourcesOfValue);
  const { value } = clean;
  // A serializer is a mask on a name, so it also holds for a field that only `toJSON` has.
  for (const key of isRecord(value) ? serializedKeys(treatment, value) : []) {
    const serializer = serializerFor(treatment, key);
    const fields = value as Fields;
    if (serializer && !Object.hasOwn(own, key) && !isStockSerializer(serializer)) {
      setField(
        fields,
        key,
        convertField(
          rules,
          key,
          attempt(() => serializer(fields[key])),
        ),
      );
    }
  }
  if (!redactor && isUntouched(own, record) && serializedKeys(treatment, own).length === 0)
    return clean;

  const before = asRecord(convert(rules, own));
  const masked = convertRecord(treatment, copies);
  const after = readFields(writeFields(masked, redactor));
  const result = { ...masked, ...clean };
  gatherUnderValue(result, underMasks(rules, value, before, after), before, after);
  return result;
}
