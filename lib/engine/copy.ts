// The walk: copies a value into plain data. It keeps its own stack, so depth cannot overflow.
import { setField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { startCall, type Call } from './call.js';
import { isContainer, newArray, type Container, type Outcome } from './container.js';
import { convertChild, convertRoot, convertUnhidden, unreadable } from './convert.js';
import { copyPlain } from './copy-plain.js';
import { Budget } from './limits/budget.js';
import { trim } from './limits/trim.js';
import { NOT_CALLED } from './replace.js';
import type { Rules } from './rules.js';
import { moreKey, moreMarker } from './text/markers.js';
import { shieldFromInheritedToJSON } from './text/shield.js';

/** How far the copy of a container has come. */
interface Cursor {
  readonly outer: Cursor | undefined;
  readonly container: Container;
  readonly target: Fields | unknown[];
  /** Whether every child has to take the general way. */
  readonly isWatched: boolean;
  /** The next child to copy. */
  index: number;
}

function cursorFor({ rules }: Call, container: Container, outer: Cursor | undefined): Cursor {
  const { keys, length, screen, parent } = container;
  // A budget may end the copy before the last item.
  const target = keys ? {} : newArray(rules.maxBytes === Infinity ? length : 0);
  // In a Map that is written as pairs, a value goes by a name that is not its key.
  const isWatched = !!screen || parent?.role === 'pairs' || rules.scope.children(container);
  return { outer, container, target, isWatched, index: 0 };
}

function cleanKey({ guard }: Rules, key: string, cursor: Cursor): string {
  const clean = guard?.fields ? guard.fields.cleanKey(key) : key;
  return clean === key ? key : freeKey(clean, cursor);
}

/** Keys that become the same are numbered, so that none is lost. */
function freeKey(clean: string, { container, target, index }: Cursor): string {
  const isTaken = (name: string) =>
    Object.hasOwn(target, name) || Object.hasOwn(container.source, name);
  if (!isTaken(clean)) return clean;
  let number = index;
  while (isTaken(`${clean} (${number})`)) number++;
  return `${clean} (${number})`;
}

function markMissing({ container, target, index }: Cursor, budget: Budget | undefined): void {
  const missing = container.length - index + container.omitted;
  if (missing === 0) return;
  const marker = moreMarker(missing, Array.isArray(target));
  if (Array.isArray(target)) target.push(marker);
  else target[moreKey([...container.keys!.slice(0, index), ...Object.keys(target)])] = marker;
  budget?.spend(undefined, marker);
}

/** Copies children up to the next one that is a container, and returns the cursor for that. */
type Advance = (call: Call, cursor: Cursor, budget: Budget | undefined) => Cursor | undefined;

// Arrays and objects have a loop each, which keeps their reads and writes fast.

const copyItems: Advance = (call, cursor, budget) => {
  const { container, isWatched } = cursor;
  const target = cursor.target as unknown[];
  while (cursor.index < container.length && (!budget || budget.allows(container, cursor.index))) {
    const index = cursor.index++;
    const outcome = isWatched
      ? convertChild(call, container, index, NOT_CALLED)
      : readUnhidden(call, container, index);
    budget?.spend(undefined, outcome);
    const inner = isContainer(outcome) ? cursorFor(call, outcome, cursor) : undefined;
    target[index] = inner ? inner.target : (outcome ?? null);
    if (inner) return inner;
  }
  return undefined;
};

const copyFields: Advance = (call, cursor, budget) => {
  const { rules } = call;
  const { container, isWatched } = cursor;
  const target = cursor.target as Fields;
  while (cursor.index < container.length && (!budget || budget.allows(container, cursor.index))) {
    const key = container.keys![cursor.index++];
    const isInScope = isWatched || (!container.isOutOfScope && rules.scope.key(key));
    const outcome = isInScope
      ? convertChild(call, container, key, NOT_CALLED)
      : readUnhidden(call, container, key);
    const name = isInScope ? cleanKey(rules, key, cursor) : key;
    budget?.spend(name, outcome);
    if (outcome === undefined) continue;
    const inner = isContainer(outcome) ? cursorFor(call, outcome, cursor) : undefined;
    if (isInScope) setField(target, name, inner ? inner.target : outcome);
    else target[name] = inner ? inner.target : outcome;
    if (inner) return inner;
  }
  return undefined;
};

function readUnhidden(call: Call, parent: Container, key: Key): Outcome {
  try {
    return convertUnhidden(call, parent, key, parent.source[key]);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

function copyContainer(call: Call, root: Container, budget?: Budget): unknown {
  let cursor: Cursor | undefined = cursorFor(call, root, undefined);
  const copy = cursor.target;
  while (cursor) {
    const inner: Cursor | undefined = cursor.container.keys
      ? copyFields(call, cursor, budget)
      : copyItems(call, cursor, budget);
    if (!inner) {
      markMissing(cursor, budget);
      budget?.leave();
    }
    cursor = inner ?? cursor.outer;
  }
  return copy;
}

/** The plain data for what the step has returned, within `maxBytes`. */
export function copyOutcome(call: Call, outcome: Outcome): unknown {
  const { maxBytes, checksBeforeReading } = call.rules;
  if (!isContainer(outcome)) return maxBytes === Infinity ? outcome : trim(outcome, maxBytes);
  if (!checksBeforeReading)
    return shieldFromInheritedToJSON(copyPlain(call, outcome, copyContainer));

  const budget = maxBytes === Infinity ? undefined : new Budget(call);
  const copy = copyContainer(call, outcome, budget);
  call.room = maxBytes;
  return shieldFromInheritedToJSON(!budget || budget.surelyFits ? copy : trim(copy, maxBytes));
}

export function copyValue(rules: Rules, value: unknown): unknown {
  const call = startCall(rules);
  return copyOutcome(call, convertRoot(call, value, NOT_CALLED));
}
