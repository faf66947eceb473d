// Reading and writing the fields of an object, without running the user's code by accident.
import { kindOf } from './kinds.js';
import type { Fields } from './objects.js';

/** Integer keys start with a character up to `9`. */
const mayBeInteger = (key: string): boolean => key.charCodeAt(0) <= 0x39;

/** V8 reserves this many slots for integer keys in any case. */
const FREE_SLOTS = 16;
const FAR_INDEX = 2 ** 29;

/** V8 gives `{ 500: 1 }` over 500 slots. An object that has once had a far larger key gets a hash table. */
function makeSparse(target: Fields): void {
  if (FAR_INDEX in target) return;
  target[FAR_INDEX] = 0;
  delete target[FAR_INDEX];
}

function makeRoomFor(target: Fields, key: string): void {
  const index = mayBeInteger(key) ? Number(key) : 0;
  if (index > FREE_SLOTS && !(index - 1 in target)) makeSparse(target);
}

/** An object to assign these keys to, which come in an object's order: the integers first, ascending. */
export function emptyObjectFor(keys: readonly string[]): Fields {
  const largest = startsWithInteger(keys) && keys.findLast((key) => Number(key) >= 0);
  if (!(Number(largest) > 2 * keys.length + FREE_SLOTS)) return {};
  // A literal gives the same as `makeSparse`, in half the time.
  const target: Fields = { 4294967294: 0 };
  delete target[4294967294];
  return target;
}

export const startsWithInteger = (keys: readonly string[]): boolean =>
  keys.length > 0 && mayBeInteger(keys[0]);

function defineField(target: Fields, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    configurable: true,
    writable: true,
  });
}

/** Adds an own field, also where assignment would reach a setter or a frozen prototype. */
export function setField(target: Fields, key: string, value: unknown): void {
  makeRoomFor(target, key);
  if (key in Object.prototype) defineField(target, key, value);
  else target[key] = value;
}

/** Adds a field that is read when it is written, where redaction and `safe` come first. It can be set. */
export function setLazyField(target: Fields, key: string, get: () => unknown): void {
  makeRoomFor(target, key);
  const set = (value: unknown) => defineField(target, key, value);
  Object.defineProperty(target, key, { get, set, enumerable: true, configurable: true });
}

/** Copies a field, own or inherited, without running its getter. */
export function forwardField(target: Fields, source: Fields, key: string): void {
  const value = storedField(source, key);
  if (value === undefined) setLazyField(target, key, () => source[key]);
  else setField(target, key, value);
}

/** The same for all its own fields, which are added to `target`. */
export function forwardedFields(source: Fields, target: Fields = {}): Fields {
  for (const key of Object.keys(source)) forwardField(target, source, key);
  return target;
}

/** What an object stores under a key of its own. It runs no getter, and does not throw. */
export function storedField(source: object, key: PropertyKey): unknown {
  try {
    return Object.getOwnPropertyDescriptor(source, key)?.value;
  } catch {
    return undefined;
  }
}

/** Whether a field, own or inherited, is behind a getter. */
export const hasGetter = (source: object, key: string): boolean =>
  !!(Object.prototype as { __lookupGetter__(key: string): unknown }).__lookupGetter__.call(
    source,
    key,
  );

/** The keys in the order that an object would keep them: integer-like ones first. */
export function inObjectOrder(keys: string[]): string[] {
  if (!keys.some(mayBeInteger)) return keys;
  return Object.keys(Object.fromEntries(keys.map((key) => [key, 0])));
}

/** The rest of a sparse array is skipped once its holes outnumber its items by this many. */
const MOST_SPARE_HOLES = 100;

/** Each value that an object stores, and the function of each getter. */
export function* storedValuesOf(object: object): Iterable<unknown> {
  const keys = Array.isArray(object) ? [].keys.call(object) : Object.keys(object);
  let holes = 0;
  for (const key of keys) {
    const field: { get?: unknown; value?: unknown } | undefined = Object.getOwnPropertyDescriptor(
      object,
      key,
    );
    if (field) yield field.get ?? field.value;
    if ((holes += field ? -1 : 1) >= MOST_SPARE_HOLES) return;
  }
  const kind = kindOf(object);
  if (kind === 'Set') yield* Set.prototype.values.call(object);
  if (kind === 'Map') for (const entry of Map.prototype.entries.call(object)) yield* entry;
}
