// What the loggers share: a record is an object whose fields become those of one line.
import {
  Container,
  convertChild,
  convertQuickly,
  convertRoot,
  copyOutcome,
  copyValue,
  fitsIn,
  isContainer,
  isPlainKey,
  sizeOf,
  startCall,
  TO_JSON_NOT_RUN,
  trim,
  unreadableMarker,
  writeData,
  type Redaction,
  type Rules,
} from '../engine/index.js';
import { messageOf } from '../values/failures.js';
import { isRawJSON } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import { anyRedaction } from './moves.js';

/** The least that `trim` can fit any value into, with room to spare. */
const LEAST_ROOM = 64;
/** What a level, a time and the start of a message take. */
const ESSENTIAL_ROOM = 176;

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

export const isRecord = (data: unknown): data is Fields =>
  isObject(data) && !Array.isArray(data) && !isRawJSON(data);

/** Converted data as a record. A replacer or a `toJSON` may have made something else of it. */
export function asRecord(data: unknown): Fields {
  if (isRecord(data)) return data;
  return data === undefined ? {} : { value: data };
}

/** What an adapter knows beyond the rules. */
export interface Surround {
  /** The logger's own redaction, which applies to the copy. */
  readonly loggerRedaction?: Redaction | undefined;
  /** Hides the fields that the adapter has moved, if they are hidden where they came from. */
  readonly extraRedaction?: Redaction | undefined;
}

/** The clean copy of a value. */
export function cleanCopy(rules: Rules, value: unknown, surround?: Surround): unknown {
  if (!surround) return copyValue(rules, value);
  const call = startCall(rules, surround.loggerRedaction);
  const root = convertRoot(call, value, TO_JSON_NOT_RUN);
  if (isContainer(root))
    root.extraRedaction = anyRedaction(root.extraRedaction, surround.extraRedaction);
  return copyOutcome(call, root);
}

/** Converts one field by itself, under its own key, whatever `maxItems` says. */
export function convertField(rules: Rules, key: string, value: unknown): unknown {
  if (rules.scope.usersReplacers.length > 0) {
    // They are offered the record around it too.
    return asRecord(
      copyValue(rules.maxItems > 0 ? rules : { ...rules, maxItems: 1 }, { [key]: value }),
    )[key];
  }
  const call = startCall(rules);
  if (typeof value === 'string' && isPlainKey(rules, key))
    return convertQuickly(call, undefined, key, value);
  const record = { [key]: value };
  const outcome = convertChild(
    call,
    new Container(undefined, '', record, record),
    key,
    TO_JSON_NOT_RUN,
  );
  return isContainer(outcome) ? copyOutcome(call, outcome) : outcome;
}

/**
 * Loggers copy an error's message into their own, where nothing says any more which hidden fields
 * it quotes. This puts the error's clean message in the place of that copy.
 */
export function withCleanMessage(
  text: unknown,
  error: unknown,
  cleanError: () => unknown,
): unknown {
  if (typeof text !== 'string' || !isObject(error)) return text;
  const message = attempt(() => error.message);
  if (typeof message !== 'string' || message === '' || !text.includes(message)) return text;
  const clean = asRecord(cleanError()).message;
  return typeof clean === 'string' && clean !== message ? text.split(message).join(clean) : text;
}

/** Cuts a record to `room` bytes. The `kept` fields survive, and may take half of that. */
export function fitRecord(
  rest: Fields,
  kept: Fields,
  room: number,
): { rest: Fields; kept: Fields } {
  const leastKept = Math.max(Math.min(ESSENTIAL_ROOM, room - LEAST_ROOM), LEAST_ROOM);
  const fitted = asRecord(trim(kept, Math.max(room / 2, room - sizeOf(rest, room), leastKept)));
  const restRoom = room - sizeOf(fitted, Infinity);
  return { kept: fitted, rest: asRecord(trim(rest, Math.max(restRoom, LEAST_ROOM))) };
}

/** Puts the `essential` fields that a limit has left out of `clean` back in. */
export function restoreEssentials(
  rules: Rules,
  record: Fields,
  clean: Fields,
  essential: readonly string[],
): void {
  const lost = essential.filter((key) => record[key] !== undefined && !(key in clean));
  if (lost.length === 0) return;
  const topOnly = { ...rules, maxDepth: 1, maxItems: Infinity, maxBytes: Infinity };
  const all = asRecord(copyValue(topOnly, record));
  for (const key of lost) if (key in all) clean[key] = all[key];
}

/** A clean record within `maxBytes`, with its `essential` fields, and its text. */
export function writeRecord(
  record: Fields,
  essential: readonly string[],
  maxBytes: number,
  write = writeData,
) {
  const text = write(record);
  if (fitsIn(text, maxBytes)) return { record, text };
  const entries = Object.entries(record);
  const fieldsWhere = (isEssential: boolean) =>
    Object.fromEntries(entries.filter(([key]) => essential.includes(key) === isEssential));
  const { kept, rest } = fitRecord(fieldsWhere(false), fieldsWhere(true), maxBytes);
  const fitted = { ...kept, ...rest };
  return { record: fitted, text: write(fitted) };
}
