// What the loggers share: a record is an object whose fields become those of one line.
import { copyField, copyValue, trim, type LoggerHooks, type Rules } from '../engine/index.js';
import { messageOf } from '../values/failures.js';
import { writeData } from '../values/json-text.js';
import { isRawJSON } from '../values/kinds.js';
import { unreadableMarker } from '../values/markers.js';
import { isObject, type Fields } from '../values/objects.js';
import { fitsIn, sizeOf } from '../values/size.js';

/** The least that `trim` can fit any value into, with room to spare. */
const LEAST_ROOM = 64;
/** What a level, a time and the start of a message take. */
const ESSENTIAL_ROOM = 176;

/** The method by which an object prints itself in Node. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (thrown) {
    return unreadableMarker(messageOf(thrown));
  }
}

/** The own fields of an object, with a marker for each one whose getter throws. */
export function fieldsOf(source: object): Fields {
  try {
    return { ...source };
  } catch {
    const read = (key: string) => attempt(() => (source as Fields)[key]);
    return Object.fromEntries(Object.keys(source).map((key) => [key, read(key)]));
  }
}

export const pick = (fields: Fields, keys: string[]): Fields =>
  Object.fromEntries(keys.filter((key) => key in fields).map((key) => [key, fields[key]]));

export const isRecord = (data: unknown): data is Fields =>
  isObject(data) && !Array.isArray(data) && !isRawJSON(data);

/** Converted data as a record. A replacer or a `toJSON` may have made something else of it. */
export function asRecord(data: unknown): Fields {
  if (isRecord(data)) return data;
  return data === undefined ? {} : { value: data };
}

export const cleanRecord = (rules: Rules, value: unknown, hooks?: LoggerHooks): Fields =>
  asRecord(copyValue(rules, value, hooks));

/** Converts one field by itself. The user's replacers are offered the record around it too. */
export function convertField(rules: Rules, key: string, value: unknown): unknown {
  if (rules.scope.usersReplacers.length === 0) return copyField(rules, key, value);
  const withRoom = rules.maxItems > 0 ? rules : { ...rules, maxItems: 1 };
  return cleanRecord(withRoom, { [key]: value })[key];
}

/** Cuts a record to `room` bytes. Its `essential` fields are `kept`, and may take half of that. */
export function fitRecord(record: Fields, essential: readonly string[], room: number) {
  const entries = Object.entries(record);
  const [all, rest] = [true, false].map((isEssential) =>
    Object.fromEntries(entries.filter(([key]) => essential.includes(key) === isEssential)),
  );
  const leastKept = Math.max(Math.min(ESSENTIAL_ROOM, room - LEAST_ROOM), LEAST_ROOM);
  const kept = asRecord(trim(all, Math.max(room / 2, room - sizeOf(rest, room), leastKept)));
  return { kept, rest: asRecord(trim(rest, Math.max(room - sizeOf(kept, Infinity), LEAST_ROOM))) };
}

/** The clean copy of a record, with its `essential` fields even if a limit would leave them out. */
export function cleanWithEssentials(
  rules: Rules,
  record: Fields,
  essential: string[],
  hooks?: LoggerHooks,
): Fields {
  const clean = cleanRecord(rules, record, hooks);
  const lost = essential.filter((key) => record[key] !== undefined && !(key in clean));
  if (lost.length === 0) return clean;
  const topOnly = { ...rules, maxDepth: 1, maxItems: Infinity, maxBytes: Infinity };
  return Object.assign(clean, pick(cleanRecord(topOnly, record, hooks), lost));
}

/** A clean record within `maxBytes`, with its `essential` fields, and its text. */
export function writeRecord(rules: Rules, record: Fields, essential: string[], write = writeData) {
  const text = write(record);
  if (fitsIn(text, rules.maxBytes)) return { record, text };
  const { kept, rest } = fitRecord(record, essential, rules.maxBytes);
  const fitted = { ...kept, ...rest };
  return { record: fitted, text: write(fitted) };
}
