// The walk: copies a value into plain data. It keeps its own stack, so depth cannot overflow.
import { emptyObjectFor, setField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';
import type { Call } from './call.js';
import { isContainer, type Container, type Outcome } from './container.js';
import { moreKey, moreMarker } from '../values/markers.js';
import { convertChild, unreadable } from './read.js';
import { convertQuickly, isPlainKey, mayRedactAnyChild } from './shortcuts.js';

/** What stops the walk before its end: `maxBytes`, or the size of one piece of text. */
export interface Meter {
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
  /** The keys that have replaced those with a secret in them. */
  cleanKeys: Set<string> | undefined;
}

/** `new Array` makes a slow, sparse array beyond some 32 million items. */
const LONGEST_PRESIZED = 30_000_000;

/** An array that grows reserves spare slots, so one of up to `most` items gets its length at once. */
export const emptyCopyOf = ({ keys, length }: Container, most = LONGEST_PRESIZED) =>
  keys ? emptyObjectFor(keys) : new Array<unknown>(length <= most ? length : 0);

export const cursorFor = (
  { rules }: Call,
  meter: Meter | undefined,
  container: Container,
  outer?: Cursor,
  name?: string,
): Cursor => ({
  outer,
  container,
  name,
  mayRedactAny: mayRedactAnyChild(rules, container),
  target: meter ? meter.targetFor(container) : emptyCopyOf(container),
  start: 0,
  index: 0,
  cleanKeys: undefined,
});

/** Copies children up to the next one that is a container, and returns the cursor for that. */
type Advance = (call: Call, cursor: Cursor, meter: Meter | undefined) => Cursor | undefined;

// Arrays and objects have a loop each, which keeps their reads and writes fast.
export const advance: Advance = (call, cursor, meter) =>
  cursor.container.keys ? copyFields(call, cursor, meter) : copyItems(call, cursor, meter);

const copyItems: Advance = (call, cursor, meter) => {
  const { container, mayRedactAny, start } = cursor;
  const { source, length } = container;
  const target = cursor.target as unknown[];
  while (cursor.index < length && (!meter || meter.allows(container, cursor.index))) {
    const index = cursor.index++;
    let outcome: Outcome;
    try {
      outcome = mayRedactAny
        ? convertChild(call, container, index)
        : convertQuickly(call, container, index, source[index]);
    } catch (thrown) {
      outcome = unreadable(call, thrown);
    }
    meter?.spend(undefined, outcome);
    const inner = isContainer(outcome) ? cursorFor(call, meter, outcome, cursor) : undefined;
    target[index - start] = inner ? inner.target : (outcome ?? null);
    if (inner) return inner;
  }
  return undefined;
};

const copyFields: Advance = (call, cursor, meter) => {
  const { container, mayRedactAny, target } = cursor;
  const { source, keys, length, hasOnlyPlainKeys } = container;
  const isList = Array.isArray(target);
  while (cursor.index < length && (!meter || meter.allows(container, cursor.index))) {
    const key = keys![cursor.index++];
    const isPlain = !mayRedactAny && (hasOnlyPlainKeys || isPlainKey(call.rules, key));
    let outcome: Outcome;
    try {
      outcome = isPlain
        ? convertQuickly(call, container, key, source[key])
        : convertChild(call, container, key);
    } catch (thrown) {
      outcome = unreadable(call, thrown);
    }
    const name = isPlain ? key : cleanKey(call, key, cursor);
    meter?.spend(name, outcome);
    if (outcome === undefined) continue;
    if (!isPlain && name !== key) (cursor.cleanKeys ??= new Set()).add(name);
    const inner = isContainer(outcome) ? cursorFor(call, meter, outcome, cursor, name) : undefined;
    const copy = inner ? inner.target : outcome;
    if (isPlain && !isList) target[name] = copy;
    else addField(target, name, copy);
    if (inner) return inner;
  }
  return undefined;
};

function addField(target: Cursor['target'], name: string, copy: unknown): void {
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
  if (keys) addField(target, moreKey([...keys.slice(0, index), ...(cleanKeys ?? [])]), marker);
  else (target as unknown[]).push(marker);
  meter?.spend(undefined, marker);
}
