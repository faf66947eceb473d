// The walk: copies a value into plain data. It keeps its own stack, so depth cannot overflow.
import type { Call } from './call.js';
import type { Outcome } from './container.js';
import { addCleanField, addField, addItem, type Cursor, type Meter } from './cursor.js';
import { allowsPlainCopy, copyPlainChildren } from './plain-copy.js';
import { convertChild, unreadable } from './read.js';
import { convertQuickly, isPlainKey } from './shortcuts.js';

/** Copies children up to the next one that is a container, and returns the cursor for that. */
type Advance = (call: Call, cursor: Cursor, meter: Meter | undefined) => Cursor | undefined;

export const advance: Advance = (call, cursor, meter) => {
  const { container } = cursor;
  while (call.rules.leavesPlainData && allowsPlainCopy(call, cursor)) {
    if (cursor.index === container.length || (meter && !meter.allows(container, cursor.index)))
      return undefined;
    const next = copyPlainChildren(call, cursor, meter);
    if (next !== cursor) return next;
  }
  // Arrays and objects have a loop each, which keeps their reads and writes fast.
  return container.keys ? copyFields(call, cursor, meter) : copyItems(call, cursor, meter);
};

// Both loops store a scalar themselves, as a call for each would slow a log line by several percent.
const copyItems: Advance = (call, cursor, meter) => {
  const { container, mayRedactAny, target, start } = cursor;
  const { source, length } = container;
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
    if (typeof outcome !== 'object' || outcome === null) {
      meter?.spend(undefined, outcome);
      (target as unknown[])[index - start] = outcome ?? null;
      continue;
    }
    const inner = addItem(call, cursor, meter, outcome);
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
    if (isPlain && !isList && typeof outcome !== 'object') {
      meter?.spend(key, outcome);
      if (outcome !== undefined) target[key] = outcome;
      continue;
    }
    const inner = isPlain
      ? addField(call, cursor, meter, outcome, key, true)
      : addCleanField(call, cursor, meter, outcome, key);
    if (inner) return inner;
  }
  return undefined;
};
