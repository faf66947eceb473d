// From the arguments of a console call to its record. Nothing is lost, and data cannot forge a field.
import type { Rules } from '../../engine/index.js';
import { isError } from '../../values/kinds.js';
import { passes, type Fields } from '../../values/objects.js';
import { isPlainObject } from '../../values/plain.js';
import { toJSONOf } from '../../values/to-json.js';
import { attempt, fieldsOf } from '../record.js';
import { fillFormat, isPrimitive, textAfter } from './message.js';

export type Level = ConsoleRecord['level'];

/** One console call, before it is cleaned. The fields of its plain objects stand beside these. */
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

export interface Reading {
  readonly level: Level;
  readonly message: string;
  /** All the rest of the record. */
  readonly fields: Fields & Pick<ConsoleRecord, 'err' | 'args'>;
  /** The plain objects that have some of their fields in `args`. */
  readonly parted: readonly Fields[];
}

/** The fields that every record starts with, and that survive every limit. */
export const HEAD_KEYS = ['level', 'timestamp', 'message'];

let latest = { time: NaN, text: '' };

/** Making the text costs more than a short line does, and lines come in bursts. */
export function timestamp(): string {
  const time = Date.now();
  if (time !== latest.time) latest = { time, text: new Date(time).toISOString() };
  return latest.text;
}

const isFields = (value: unknown): value is Fields =>
  passes(() => isPlainObject(value) && !toJSONOf(value), value);

/** The message, and the objects that are no part of it. */
function splitArguments(rules: Rules, input: readonly unknown[]) {
  const values = [...input];
  const words: string[] = [];
  const objects: unknown[] = [];
  let hasFormat = false;
  for (let previous: unknown; values.length > 0;) {
    const value = values.shift();
    if (!isPrimitive(value)) objects.push(value);
    else if (typeof value === 'string' && !hasFormat) words.push(fillFormat(rules, value, values));
    else words.push(textAfter(rules, previous, value));
    hasFormat ||= typeof value === 'string';
    previous = value;
  }
  return { words, objects };
}

export function readCall(
  rules: Rules,
  level: Level,
  input: readonly unknown[],
  own?: Fields,
): Reading {
  const { words, objects } = splitArguments(rules, input);
  const errorAt = objects.findIndex(isError);
  const error = objects[errorAt] as Error | undefined;
  const text = words.length === 0 && error ? attempt(() => error.message) : words.join(' ');
  const message = typeof text === 'string' ? text : '';

  let fields: Fields | undefined = own;
  const args: unknown[] = [];
  const parted: Fields[] = [];
  const isTaken = (key: string) =>
    HEAD_KEYS.includes(key) ||
    key === 'args' ||
    (key === 'err' && !!error) ||
    (!!fields && Object.hasOwn(fields, key));
  for (const value of objects.filter((_, index) => index !== errorAt)) {
    if (!isFields(value)) {
      args.push(value);
      continue;
    }
    let free = fieldsOf(value);
    if (Object.keys(free).some(isTaken)) {
      const entries = Object.entries(free);
      parted.push(free);
      args.push(Object.fromEntries(entries.filter(([key]) => isTaken(key))));
      free = Object.fromEntries(entries.filter(([key]) => !isTaken(key)));
    }
    fields = fields ? { ...fields, ...free } : free;
  }
  fields ??= {};
  if (error) fields.err = error;
  if (args.length > 0) fields.args = args;
  return { level, message, fields, parted };
}
