// The array of a source, whose items are converted as they arrive and are not kept.
import type { Call } from '../call.js';
import type { Outcome } from '../container.js';
import { addItem, type Cursor, type Meter } from '../cursor.js';
import { startCeiling } from '../limits/ceiling.js';
import { allowsPlainCopy, copyPlainItem } from '../plain-copy.js';
import { convertChild, unreadable } from '../read.js';
import { convertQuickly } from '../shortcuts.js';

/** The rules for secrets look at a list's first item, and at this many before the one in question. */
const KEPT_ITEMS = 2;

/** What a call remembers would grow with the rows, so each item starts anew. */
function startAgain(call: Call): void {
  call.ceiling = startCeiling(call.rules);
  call.cycles = call.cachedKeys = call.filterState = undefined;
}

/** Adds the next item to the copy, and returns the cursor to go on with. */
export function addNextItem(call: Call, cursor: Cursor, meter: Meter, item: unknown): Cursor {
  startAgain(call);
  if (call.rules.leavesPlainData && allowsPlainCopy(call, cursor))
    return copyPlainItem(call, cursor, meter, item);
  return addItem(call, cursor, meter, convertItem(call, cursor, item)) ?? cursor;
}

function convertItem(call: Call, cursor: Cursor, item: unknown): Outcome {
  const { container, mayRedactAny } = cursor;
  const index = cursor.index++;
  if (mayRedactAny) {
    container.source[index] = item;
    if (index - KEPT_ITEMS > 1) delete container.source[index - KEPT_ITEMS - 1];
    return convertChild(call, container, index);
  }
  try {
    return convertQuickly(call, container, index, item);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

export function endArray({ container, target, start, index }: Cursor): void {
  container.length = index;
  target.length = index - start;
}
