// Goes on with a value whose conversion has stopped at a Promise or a source.
import { isObject, isPrimitive, type Fields } from '../../values/objects.js';
import type { Call, Deferred, Waiter } from '../call.js';
import { Container, type Outcome } from '../container.js';
import { applyCoreReplacers, convertJSON, convertResult, findReplacer } from '../convert.js';
import { open } from '../open.js';
import { convertQuickly } from '../shortcuts.js';
import { isSource, isThenable } from './source.js';

function waitsFor(parent: Container | undefined, value: unknown): boolean {
  try {
    return !parent?.inError && (isThenable(value) || isSource(value));
  } catch {
    // A strict proxy throws for a field that it lacks, and JSON would not have asked for these.
    return false;
  }
}

export const createWaiter = (): Waiter => ({ waitsFor, deferred: undefined });

/** Converts `settled` in the place of what was pending. It may be deferred in its turn. */
export function resume(call: Call, deferred: Deferred, settled: unknown): Outcome {
  const { step, parent, key, value, original } = deferred;
  if (step === 'value') return convertQuickly(call, parent, key, settled);
  if (step === 'toJSON')
    return convertJSON(call, parent, key, settled, original, call.rules.custom);
  if (step === 'replacer') return convertResult(call, parent, key, settled, value, original);
  if (!waitsFor(parent, settled)) return applyCoreReplacers(call, parent, key, settled, original);
  call.waiter!.deferred = { ...deferred, pending: settled };
  return undefined;
}

/** Whether a replacer takes an array in a source's place, and so needs all of its items at once. */
export const needsWholeArray = (call: Call, { step, parent, key, original }: Deferred): boolean =>
  (step === 'value' || step === 'toJSON') &&
  !!findReplacer(call, parent, key, [], original, call.rules.scope.usersReplacers);

/** Opens the array for a source's items, or returns its marker. It has no length until the source ends. */
export function openArray(
  call: Call,
  { parent, key, pending, original }: Deferred,
): Container | string {
  const source = pending as Fields;
  const container = new Container(
    parent,
    key,
    source,
    isPrimitive(original) ? source : (original as object),
  );
  container.source = [] as object as Fields;
  const outcome = open(call, container, undefined);
  if (isObject(outcome)) container.length = Infinity;
  return outcome;
}
