// From a value to its whole copy as plain data.
import { shieldFromInheritedToJSON } from '../values/to-json.js';
import { startCall, type Call, type LoggerHooks } from './call.js';
import { anyRedaction, Container, isContainer, type Outcome } from './container.js';
import { cursorFor, markMissing, type Cursor } from './cursor.js';
import { Budget } from './limits/budget.js';
import { trim } from './limits/trim.js';
import { copyPlainRoot } from './plain-copy.js';
import { convertChild, convertRoot } from './read.js';
import type { Rules } from './rules.js';
import { convertQuickly, isPlainKey } from './shortcuts.js';
import { advance } from './walk.js';

/** Walks from `start` to the end of the root, and returns the root's copy. */
function finishCopy(call: Call, start: Cursor, budget: Budget | undefined): unknown {
  for (let cursor = start; ;) {
    const inner = advance(call, cursor, budget);
    if (!inner) {
      markMissing(cursor, budget);
      budget?.leave();
      if (!cursor.outer) return cursor.target;
    }
    cursor = inner ?? cursor.outer!;
  }
}

/** The plain data for what `convert` has returned, within `maxBytes`. */
export function copyOutcome(call: Call, outcome: Outcome): unknown {
  const { maxBytes } = call.rules;
  if (!isContainer(outcome)) return maxBytes === Infinity ? outcome : trim(outcome, maxBytes);
  const budget = maxBytes === Infinity ? undefined : new Budget(call);
  const copy = finishCopy(call, cursorFor(call, budget, outcome), budget);
  call.room = maxBytes;
  return shieldFromInheritedToJSON(!budget || budget.surelyFits ? copy : trim(copy, maxBytes));
}

/** The converted and redacted copy of a value. */
export function copyValue(rules: Rules, value: unknown, hooks?: LoggerHooks): unknown {
  const call = startCall(rules, hooks);
  const plain = !hooks && copyPlainRoot(call, value, undefined);
  if (plain)
    return shieldFromInheritedToJSON(
      plain.cursor ? finishCopy(call, plain.cursor, undefined) : plain.copy,
    );
  const root = convertRoot(call, value);
  if (hooks?.extraRedaction && isContainer(root)) {
    root.extraRedaction = anyRedaction(root.extraRedaction, hooks.extraRedaction);
  }
  return copyOutcome(call, root);
}

/** The same for one field by itself, under its own key, whatever `maxItems` says. */
export function copyField(rules: Rules, key: string, value: unknown): unknown {
  const call = startCall(rules);
  if (typeof value === 'string' && isPlainKey(rules, key))
    return convertQuickly(call, undefined, key, value);
  const record = { [key]: value };
  const outcome = convertChild(call, new Container(undefined, '', record, record), key);
  return isContainer(outcome) ? copyOutcome(call, outcome) : outcome;
}
