// One line, from what pino hands to its `asJson`. Slots are read in place here, as V8 cannot make
// one `get` fast for all of them.
import { byteLength, fitsIn } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';
import { nativeStringify } from '../../values/native.js';
import type { Fields } from '../../values/objects.js';
import { attempt, convertField, fieldsOf, fitRecord, withCleanMessage } from '../record.js';
import { bindingsOf } from './bindings.js';
import { convertFields, serializerFor, type Given, type Treatment } from './fields.js';
import type { Formatters, Logger, Stringifiers } from './internals.js';
import { readFields, redactorFor, writeField, writeFields, type Redactor } from './redact.js';
import { stateOf } from './state.js';
import { isStockSerializer } from './stock-errors.js';

/** A log call's fields and message, converted. */
export interface Entry {
  readonly fields: Fields;
  readonly message: unknown;
  readonly redactor: Redactor | undefined;
  /** The error that was logged, and its clean fields, whatever a serializer makes of it. */
  readonly error: unknown;
  readonly cleanError: () => unknown;
}

export function convertEntry(
  logger: Logger,
  merged: Fields,
  whole: Given['whole'],
  given: unknown,
): Entry {
  const { slots, rules, messageKey, errorKey } = stateOf(logger);
  const format = (logger[slots.formatters] as Formatters).log;
  const redactor = redactorFor(logger[slots.stringifiers] as Stringifiers);
  const treatment = {
    rules,
    serializers: logger[slots.serializers] as Treatment['serializers'],
    errorKey,
    redactor,
  };

  const error = errorKey in merged ? storedField(merged, errorKey) : undefined;
  const record = format ? fieldsOf(format(merged)) : merged;
  const fields = convertFields(treatment, record, whole);
  function cleanError(): unknown {
    const serializer = serializerFor(treatment, errorKey);
    const isConverted =
      record[errorKey] === error && (!serializer || isStockSerializer(serializer));
    return (isConverted && fields[errorKey]) || convertField(rules, errorKey, error);
  }

  let message: unknown;
  if (given !== undefined) {
    const text = withCleanMessage(given, error, cleanError);
    const serializer = serializerFor(treatment, messageKey);
    message = convertField(rules, messageKey, serializer ? attempt(() => serializer(text)) : text);
  } else if (!whole && Object.hasOwn(record, messageKey) && !Object.hasOwn(fields, messageKey)) {
    // The message is one of the fields, and must survive a limit that leaves it out.
    message = convertField(rules, messageKey, record[messageKey]);
  }
  return { fields, message, redactor, error, cleanError };
}

/** The part of a line after its level and time, cut to `room` bytes. */
function fitBody(body: string, messageKey: string, room: number): string {
  const { [messageKey]: message, ...others } = readFields(body);
  const { rest, kept } = fitRecord(
    others,
    message === undefined ? {} : { [messageKey]: message },
    room,
  );
  return writeFields(rest) + writeFields(kept);
}

export function writeLine(logger: Logger, entry: Entry, level: number, time: string): string {
  const { slots, rules, messageKey, nestedKey, end } = stateOf(logger);
  const { maxBytes } = rules;

  let fields = writeFields(entry.fields, entry.redactor);
  if (nestedKey && fields) fields = `,${nativeStringify(nestedKey)}:{${fields.slice(1)}}`;
  const message =
    entry.message === undefined ? '' : writeField(messageKey, entry.message, entry.redactor);
  const start = (logger[slots.lsCache] as Record<number, string>)[level] + time;
  const body = bindingsOf(logger) + fields + message;

  const line = start + body + end;
  if (fitsIn(line, maxBytes)) return line;
  return start + fitBody(body, messageKey, maxBytes - byteLength(start + end)) + end;
}
