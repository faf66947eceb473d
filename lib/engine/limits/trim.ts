// Fits a finished copy into a number of bytes, and marks every cut.
import { setField } from '../../values/fields.js';
import { isRawJSON } from '../../values/kinds.js';
import type { Fields } from '../../values/objects.js';
import {
  containerMarker,
  countInMarker,
  isMoreKey,
  lengthsOf,
  moreKey,
  moreMarker,
  shorten,
} from '../../values/markers.js';
import { sizeOf } from '../../values/size.js';

/** An object keeps its fields of up to these sizes first, in this order. */
const TINY_FIELD_BYTES = 32;
export const SMALL_FIELD_BYTES = 128;
export const SHORT_FIELD_BYTES = 1000;
/** Each level of cutting measures its content again, so deeper containers become markers. */
export const DEEPEST_CUT = 32;
/** Any value can be cut down to a marker of this many bytes. */
const MARKER_BYTES = 48;

function trimText(text: string, room: number): string {
  // `maxStringLength` may have cut it already, and the count must cover both cuts.
  const { kept, total } = lengthsOf(text);
  let length = Math.min(kept, Math.floor(room));
  while (sizeOf(shorten(text, length, total), room) > room) length = Math.floor(length * 0.9);
  return shorten(text, length, total);
}

function trimArray(items: unknown[], room: number, level: number): unknown[] {
  const omitted = countInMarker(items.at(-1));
  const count = omitted > 0 ? items.length - 1 : items.length;
  room -= sizeOf([moreMarker(count + omitted, true)], Infinity);

  const kept: unknown[] = [];
  for (const item of items.slice(0, count)) {
    const size = sizeOf(item, room);
    if (size >= room) {
      if (room > MARKER_BYTES) kept.push(trim(item, room - 1, level + 1));
      break;
    }
    kept.push(item);
    room -= size + 1;
  }
  const missing = count + omitted - kept.length;
  return missing > 0 ? [...kept, moreMarker(missing, true)] : kept;
}

/** Short fields go by class, so that the order of the data decides among them. Long ones by size. */
const rankOf = (size: number): number =>
  [TINY_FIELD_BYTES, SMALL_FIELD_BYTES, SHORT_FIELD_BYTES].find((most) => size <= most) ?? size;

/** What is kept of each field: the short ones whole, then a share of the rest for each long one. */
function chooseFields(fields: Fields, keys: string[], room: number, level: number) {
  const candidates = keys
    .map((key) => ({ key, size: Math.min(sizeOf(fields[key], room), room + 1) }))
    .sort((one, other) => rankOf(one.size) - rankOf(other.size));
  const chosen = new Map<string, unknown>();

  /** The room for a value, after its key, colon and comma. */
  const roomUnder = (key: string) => room - sizeOf(key, room) - 2;
  function keep(key: string, value: unknown): void {
    chosen.set(key, value);
    room = roomUnder(key) - sizeOf(value, room);
  }

  const evenShare = () => Math.max(room / (keys.length - chosen.size), SHORT_FIELD_BYTES);

  for (const { key, size } of candidates) {
    if (size <= Math.min(evenShare(), roomUnder(key))) keep(key, fields[key]);
  }
  for (const key of keys.filter((each) => !chosen.has(each))) {
    const space = Math.min(evenShare(), roomUnder(key));
    if (space >= MARKER_BYTES) keep(key, trim(fields[key], space, level + 1));
  }
  return chosen;
}

function trimObject(fields: Fields, room: number, level: number): Fields | string {
  const keys = Object.keys(fields);
  const last = keys.at(-1) ?? '';
  const omitted = isMoreKey(last) ? countInMarker(fields[last]) : 0;
  if (omitted > 0) keys.pop();
  const total = keys.length + omitted;
  room -= sizeOf({ [moreKey(keys)]: moreMarker(total, false) }, Infinity);
  if (room < 0) return containerMarker(false);

  const chosen = chooseFields(fields, keys, room, level);
  const kept: Fields = {};
  for (const key of keys) if (chosen.has(key)) setField(kept, key, chosen.get(key));
  if (chosen.size < total) kept[moreKey(keys)] = moreMarker(total - chosen.size, false);
  return kept;
}

/** Plain data whose text takes at most `room` bytes. Data that fits is untouched. */
export function trim(data: unknown, room: number, level = 1): unknown {
  if (sizeOf(data, room) <= room) return data;
  if (typeof data === 'string') return trimText(data, room);
  if (isRawJSON(data)) return trimText(data.rawJSON, room);
  if (level > DEEPEST_CUT) return containerMarker(Array.isArray(data));
  return Array.isArray(data)
    ? trimArray(data, room, level)
    : trimObject(data as Fields, room, level);
}
