// The walk's place in one container, and that container's copy so far.
import { emptyObjectFor, setField } from '../values/fields.js';
import { moreKey, moreMarker } from '../values/markers.js';
import type { Fields } from '../values/objects.js';
import type { Call } from './call.js';
import { isContainer, type Container, type Outcome } from './container.js';
import { mayRedactAnyChild } from './shortcuts.js';

/** What stops the walk before its end: `maxBytes`, or the size of one piece of text. */
export interface Meter {
  /** For a piece of text: the characters that are left. */
  room?: number;
  /** Whether the child at this position is to be copied now. */
  allows(container: Container, index: number): boolean;
  /** Counts a child, with its key if it has one. */
  spend(key: string | undefined, outcome: Outcome): void;
  /** An empty copy of a container. For an object, an array collects its keys and values in turn. */
  targetFor(container: Container): Fields | unknown[];
}

/** How far the copy of a container has come. */
export interface Cursor {
  readonly outer: Cursor | undefined;
  readonly container: Container;
  /** Its key in the copy of `outer`, if that is an object. */
  readonly name: string | undefined;
  /** For the shortcuts: whether redaction has to see every child. */
  readonly mayRedactAny: boolean;
  /** The copies of the children from `start` on. Those before it are written already. */
  target: Fields | unknown[];
  start: number;
  /** The next child to copy. */
  index: number;
  /** For the shortcuts: how often the plain copy has met something else in here. */
  handOvers: number;
  /** The keys that have replaced those with a secret in them. */
  cleanKeys: Set<string> | undefined;
}

/** In a piece of text, a value counts as this many characters, and its key and its string count on top. */
export const VALUE_LENGTH = 16;
/** V8 turns an object with more fields into a hash table, unless it has met the shape before. */
export const MOST_FAST_FIELDS = 16;
/** A wider object, or one with integer keys, takes longer to copy than to write by hand. */
export const MOST_COPIED_FIELDS = 64;

const NOTHING_TO_INHERIT = Object.create(null) as object;

/** It inherits no setter, so assignment can copy any key. Only native may see such an object. */
export const bareObject = (): Fields => Object.create(NOTHING_TO_INHERIT) as Fields;

/** `new Array` makes a slow, sparse array beyond some 32 million items. */
export const LONGEST_PRESIZED = 30_000_000;

/** An array that grows reserves spare slots, so one of up to `most` items gets its length at once. */
export const emptyCopyOf = ({ keys, length }: Container, most = LONGEST_PRESIZED) =>
  keys ? emptyObjectFor(keys) : new Array<unknown>(length <= most ? length : 0);

export const cursorFor = (
  { rules }: Call,
  meter: Meter | undefined,
  container: Container,
  outer?: Cursor,
  name?: string,
  target = meter ? meter.targetFor(container) : emptyCopyOf(container),
): Cursor => ({
  outer,
  container,
  name,
  mayRedactAny: mayRedactAnyChild(rules, container),
  target,
  start: 0,
  index: 0,
  handOvers: 0,
  cleanKeys: undefined,
});

/** Adds the item before `cursor.index` to the copy. If that is a container, it returns its cursor. */
export function addItem(
  call: Call,
  cursor: Cursor,
  meter: Meter | undefined,
  outcome: Outcome,
): Cursor | undefined {
  meter?.spend(undefined, outcome);
  const inner = isContainer(outcome) ? cursorFor(call, meter, outcome, cursor) : undefined;
  (cursor.target as unknown[])[cursor.index - 1 - cursor.start] = inner
    ? inner.target
    : (outcome ?? null);
  return inner;
}

/** The same for a field. Assignment can copy a `name` that `isPlain`. */
export function addField(
  call: Call,
  cursor: Cursor,
  meter: Meter | undefined,
  outcome: Outcome,
  name: string,
  isPlain: boolean,
): Cursor | undefined {
  meter?.spend(name, outcome);
  if (outcome === undefined) return undefined;
  const { target } = cursor;
  const inner = isContainer(outcome) ? cursorFor(call, meter, outcome, cursor, name) : undefined;
  const copy = inner ? inner.target : outcome;
  if (isPlain && !Array.isArray(target)) target[name] = copy;
  else putField(target, name, copy);
  return inner;
}

/** The same for a field whose key may hold a secret. */
export function addCleanField(
  call: Call,
  cursor: Cursor,
  meter: Meter | undefined,
  outcome: Outcome,
  key: string,
): Cursor | undefined {
  const name = cleanKey(call, key, cursor);
  if (name !== key && outcome !== undefined) (cursor.cleanKeys ??= new Set()).add(name);
  return addField(call, cursor, meter, outcome, name, false);
}

/** The same for either. */
export function addChild(
  call: Call,
  cursor: Cursor,
  meter: Meter | undefined,
  outcome: Outcome,
): Cursor | undefined {
  const { keys } = cursor.container;
  return keys
    ? addCleanField(call, cursor, meter, outcome, keys[cursor.index - 1])
    : addItem(call, cursor, meter, outcome);
}

function putField(target: Cursor['target'], name: string, copy: unknown): void {
  if (Array.isArray(target)) target.push(name, copy);
  else setField(target, name, copy);
}

/** A key without its secrets. Keys that become the same are numbered, so that none is lost. */
function cleanKey(call: Call, key: string, { container, cleanKeys, index }: Cursor): string {
  const clean = call.rules.filter?.fields?.cleanKey(call, key) ?? key;
  if (clean === key) return key;
  let free = clean;
  for (let number = index; cleanKeys?.has(free) || Object.hasOwn(container.source, free);) {
    free = `${clean} (${number++})`;
  }
  return free;
}

/** Ends a copy with a marker that counts what a limit has left out. */
export function markMissing(cursor: Cursor, meter: Meter | undefined): void {
  const { container, target, index, cleanKeys } = cursor;
  const { keys, length, omitted } = container;
  const missing = length - index + omitted;
  if (missing === 0) return;
  const marker = moreMarker(missing, !keys);
  if (keys) putField(target, moreKey([...keys.slice(0, index), ...(cleanKeys ?? [])]), marker);
  else (target as unknown[]).push(marker);
  meter?.spend(undefined, marker);
}
