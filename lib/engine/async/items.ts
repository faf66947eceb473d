// The array of a source, whose items are converted as they arrive and are not kept.
import type { Call } from '../call.js';
import type { Outcome } from '../container.js';
import type { Cursor } from '../cursor.js';
import { startCeiling } from '../limits/ceiling.js';
import { convertChild, unreadable } from '../read.js';
import { convertQuickly } from '../shortcuts.js';

/** The rules for secrets look at a list's first item, and at this many before the one in question. */
const KEPT_ITEMS = 2;

/** What a call remembers would grow with the rows, so each item starts anew. */
function startAgain(call: Call): void {
  call.ceiling = startCeiling(call.rules);
  call.cycles = call.cachedKeys = call.filterState = undefined;
}

/** Converts the next item, and moves the cursor past it. */
export function convertItem(call: Call, cursor: Cursor, item: unknown): Outcome {
  const { container, mayRedactAny } = cursor;
  const index = cursor.index++;
  startAgain(call);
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
