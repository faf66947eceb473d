// From the arguments of a console call to its record. Nothing is lost, and data cannot forge a field.
import { isPlainKey, type Rules } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isError } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { isPlainRecord } from '../../values/to-json.js';
import { attempt, cleanRecord, fieldsOf } from '../record.js';
import { splitArguments } from './message.js';

export type Level = ConsoleRecord['level'];

/** One console call, before it is cleaned. The fields of its plain objects are added to these. */
export interface ConsoleRecord {
  level: 'debug' | 'info' | 'warn' | 'error';
  /** In ISO 8601. */
  timestamp: string;
  message: string;
  /** The first error. */
  err?: unknown;
  /** Every other value, and the fields whose names were taken. */
  args?: unknown[];
  [field: string | symbol]: unknown;
}

/** @internal */
export type Reading = ReturnType<typeof readCall>;

/** The fields that every record starts with, and that survive every limit. */
export const HEAD_KEYS = ['level', 'timestamp', 'message'];

const isFields = (value: unknown): value is Fields => testSafely(isPlainRecord, value);

/**
 * The entries of an object that is about to be split up. Some fields are redacted only because of
 * those beside them, such as `value` beside `name: 'password'`, so those are redacted here already.
 */
function separableEntries(rules: Rules, fields: Fields): [string, unknown][] {
  const isPlain = isFields(fields);
  // Such a field always has a name that some rule is about.
  if (isPlain && Object.keys(fields).every((key) => isPlainKey(rules, key)))
    return Object.entries(fieldsOf(fields));
  return Object.entries(cleanRecord(rules, fields)).map(([key, clean]) => {
    const field = isPlain ? storedField(fields, key) : undefined;
    const isSameAlone = () =>
      writeData(cleanRecord(rules, { [key]: field })[key]) === writeData(clean);
    return [key, field !== undefined && (isPlainKey(rules, key) || isSameAlone()) ? field : clean];
  });
}

/**
 * What `console.table(rows, columns)` shows.
 * @internal
 */
export function pickColumns(rules: Rules, rows: unknown, columns: unknown): unknown {
  if (!Array.isArray(columns) || !isObject(rows) || !(Array.isArray(rows) || isFields(rows)))
    return rows;
  const isColumn = ([key]: [string, unknown]) => columns.map(String).includes(key);
  const pick = (row: unknown, index: number) =>
    isObject(row) && index < rules.maxItems
      ? Object.fromEntries(separableEntries(rules, row).filter(isColumn))
      : row;
  if (Array.isArray(rows)) return rows.map(pick);
  return Object.fromEntries(
    Object.entries(rows).map(([key, row], index) => [key, pick(row, index)]),
  );
}

/**
 * `fields` is all of the record but its head, and `error` is the one that the message may quote.
 * @internal
 */
export function readCall(rules: Rules, level: Level, input: readonly unknown[], own?: Fields) {
  const { words, objects } = splitArguments(rules, input);
  const errorAt = objects.findIndex(isError);
  let message: unknown = words.length > 0 ? words.join(' ') : undefined;
  let fields: (Fields & Pick<ConsoleRecord, 'err' | 'args'>) | undefined = own;
  const args: unknown[] = [];
  const isTaken = (key: string) =>
    HEAD_KEYS.includes(key) ||
    key === 'args' ||
    (key === 'err' && errorAt >= 0) ||
    (!!fields && Object.hasOwn(fields, key));

  for (const value of objects.filter((_, index) => index !== errorAt)) {
    if (!isFields(value)) {
      args.push(value);
      continue;
    }
    let free = fieldsOf(value);
    if (Object.keys(free).some(isTaken)) {
      const entries = separableEntries(rules, free);
      const taken = Object.fromEntries(entries.filter(([key]) => isTaken(key)));
      if (message === undefined && errorAt < 0 && typeof taken.message === 'string') {
        message = taken.message;
        delete taken.message;
      }
      if (Object.keys(taken).length > 0) args.push(taken);
      free = Object.fromEntries(entries.filter(([key]) => !isTaken(key)));
    }
    fields = fields ? { ...fields, ...free } : free;
  }
  fields ??= {};
  if (errorAt >= 0) fields.err = objects[errorAt];
  if (args.length > 0) fields.args = args;
  const error = fields.err ?? fields.error;
  if (isError(error)) message ??= attempt(() => error.message);
  return { level, message: typeof message === 'string' ? message : '', fields, error };
}
