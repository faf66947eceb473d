// The walk: copies a value into plain data. It keeps its own stack, so depth cannot overflow.
import { emptyObjectFor, setField } from '../values/fields.js';
import { isRawJSON } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import { startCall, type Call } from './call.js';
import { TO_JSON_NOT_RUN } from './callback/outer-replacer.js';
import { anyRedaction, Container, isContainer, type Outcome } from './container.js';
import { Budget } from './limits/budget.js';
import { trim } from './limits/trim.js';
import { moreKey, moreMarker } from './markers.js';
import { convertChild, convertRoot, unreadable } from './read.js';
import type { Rules } from './rules.js';
import { convertQuickly, copyForPlainKeys, isPlainKey, mayRedactAnyChild } from './shortcuts.js';

/** `new Array` makes a slow, sparse array beyond some 32 million items. */
const LONGEST_PRESIZED = 30_000_000;

/** How far the copy of a container has come. */
interface Cursor {
  readonly outer: Cursor | undefined;
  readonly container: Container;
  readonly target: Fields | unknown[];
  /** For the shortcuts: whether redaction has to see every child, and whether it has to see none. */
  readonly mayRedactAny: boolean;
  readonly isAllPlain: boolean;
  /** The next child to copy. */
  index: number;
}

function cursorFor(call: Call, container: Container, outer: Cursor | undefined): Cursor {
  const { rules } = call;
  const { keys, length } = container;
  // An array that grows reserves spare slots, but a budget may end the copy before the last item.
  const size = rules.maxBytes === Infinity && length <= LONGEST_PRESIZED ? length : 0;
  const mayRedactAny = mayRedactAnyChild(rules, container);
  const quick = keys && !mayRedactAny ? copyForPlainKeys(call, keys) : undefined;
  const target = keys ? (quick ?? emptyObjectFor(keys)) : new Array<unknown>(size);
  const isAllPlain = !mayRedactAny && (!!quick || container.hasOnlyPlainKeys);
  return { outer, container, target, mayRedactAny, isAllPlain, index: 0 };
}

/** Copies children up to the next one that is a container, and returns the cursor for that. */
type Advance = (call: Call, cursor: Cursor, budget: Budget | undefined) => Cursor | undefined;

// Arrays and objects have a loop each, which keeps their reads and writes fast.

const copyItems: Advance = (call, cursor, budget) => {
  const { container, mayRedactAny } = cursor;
  const { source, length } = container;
  const target = cursor.target as unknown[];
  while (cursor.index < length && (!budget || budget.allows(container, cursor.index))) {
    const index = cursor.index++;
    let outcome: Outcome;
    try {
      outcome = mayRedactAny
        ? convertChild(call, container, index, TO_JSON_NOT_RUN)
        : convertQuickly(call, container, index, source[index]);
    } catch (thrown) {
      outcome = unreadable(call, thrown);
    }
    budget?.spend(undefined, outcome);
    const inner = isContainer(outcome) ? cursorFor(call, outcome, cursor) : undefined;
    target[index] = inner ? inner.target : (outcome ?? null);
    if (inner) return inner;
  }
  return undefined;
};

const copyFields: Advance = (call, cursor, budget) => {
  const { container, mayRedactAny, isAllPlain } = cursor;
  const { source, keys, length } = container;
  const target = cursor.target as Fields;
  while (cursor.index < length && (!budget || budget.allows(container, cursor.index))) {
    const key = keys![cursor.index++];
    const isPlain = isAllPlain || (!mayRedactAny && isPlainKey(call.rules, key));
    let outcome: Outcome;
    try {
      outcome = isPlain
        ? convertQuickly(call, container, key, source[key])
        : convertChild(call, container, key, TO_JSON_NOT_RUN);
    } catch (thrown) {
      outcome = unreadable(call, thrown);
    }
    const name = isPlain ? key : cleanKey(call.rules, key, cursor);
    budget?.spend(name, outcome);
    if (outcome === undefined) continue;
    const inner = isContainer(outcome) ? cursorFor(call, outcome, cursor) : undefined;
    if (isPlain) target[name] = inner ? inner.target : outcome;
    else setField(target, name, inner ? inner.target : outcome);
    if (inner) return inner;
  }
  return undefined;
};

/** A key without its secrets. Keys that become the same are numbered, so that none is lost. */
function cleanKey({ filter }: Rules, key: string, { container, target, index }: Cursor): string {
  const clean = filter?.fields ? filter.fields.cleanKey(key) : key;
  if (clean === key) return key;
  let free = clean;
  for (let number = index; Object.hasOwn(target, free) || Object.hasOwn(container.source, free);) {
    free = `${clean} (${number++})`;
  }
  return free;
}

function markMissing({ container, target, index }: Cursor, budget: Budget | undefined): void {
  const missing = container.length - index + container.omitted;
  if (missing === 0) return;
  const marker = moreMarker(missing, Array.isArray(target));
  if (Array.isArray(target)) target.push(marker);
  else target[moreKey([...container.keys!.slice(0, index), ...Object.keys(target)])] = marker;
  budget?.spend(undefined, marker);
}

function walk(call: Call, root: Container, budget: Budget | undefined): unknown {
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

/**
 * Some libraries put a `toJSON` on `Array.prototype` or `Object.prototype`. It has run on the
 * original by now, so this keeps `JSON.stringify` from running it on the copy too.
 */
function shieldFromInheritedToJSON(copy: unknown): unknown {
  if ((Array.prototype as { toJSON?: unknown }).toJSON === undefined) return copy;
  const pending = [copy];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || isRawJSON(value)) continue;
    for (const child of Object.values(value)) pending.push(child);
    if (!Object.hasOwn(value, 'toJSON')) {
      Object.defineProperty(value, 'toJSON', { writable: true, configurable: true });
    }
  }
  return copy;
}

/** The plain data for what `convert` has returned, within `maxBytes`. */
export function copyOutcome(call: Call, outcome: Outcome): unknown {
  const { maxBytes } = call.rules;
  if (!isContainer(outcome)) return maxBytes === Infinity ? outcome : trim(outcome, maxBytes);
  const budget = maxBytes === Infinity ? undefined : new Budget(call);
  const copy = walk(call, outcome, budget);
  call.room = maxBytes;
  return shieldFromInheritedToJSON(!budget || budget.surelyFits ? copy : trim(copy, maxBytes));
}

/** What a caller knows beyond the rules. */
export type CopyOptions = Partial<
  Pick<Call, 'loggerRedaction' | 'editText' | 'isOnlyForText'> & Pick<Container, 'extraRedaction'>
>;

/** The converted and redacted copy of a value. */
export function copyValue(rules: Rules, value: unknown, options?: CopyOptions): unknown {
  const call = startCall(rules, options);
  const root = convertRoot(call, value, TO_JSON_NOT_RUN);
  if (options?.extraRedaction && isContainer(root)) {
    root.extraRedaction = anyRedaction(root.extraRedaction, options.extraRedaction);
  }
  return copyOutcome(call, root);
}

/** The same for one field by itself, under its own key, whatever `maxItems` says. */
export function copyField(rules: Rules, key: string, value: unknown): unknown {
  const call = startCall(rules);
  if (typeof value === 'string' && isPlainKey(rules, key))
    return convertQuickly(call, undefined, key, value);
  const record = { [key]: value };
  const parent = new Container(undefined, '', record, record);
  const outcome = convertChild(call, parent, key, TO_JSON_NOT_RUN);
  return isContainer(outcome) ? copyOutcome(call, outcome) : outcome;
}
