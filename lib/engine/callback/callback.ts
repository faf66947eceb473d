// The replacer form: `JSON.stringify` walks, and calls us for the step on each value.
import type { ReplacerFunction } from '../../options/types.js';
import { setField } from '../../values/fields.js';
import { isRawJSON } from '../../values/kinds.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { isJsonScalar } from '../../values/plain.js';
import { toJSONOf } from '../../values/to-json.js';
import { startCall, type Call } from '../call.js';
import { convertChild, convertRoot } from '../convert.js';
import { Container, isContainer, type Outcome } from '../container.js';
import { copyOutcome } from '../copy.js';
import { cyclesOf } from '../cycles/cycles.js';
import { OpenCalls, type Holder } from './open-calls.js';
import type { Rules } from '../rules.js';
import { findLeading } from '../find-replacer.js';
import { applyFound, applyReplacers, NOT_CALLED } from '../replace.js';

/** `JSON.stringify` has run `toJSON` by now, so the original has to come from the holder. */
function originalOf(object: unknown, key: Key, passed: unknown): unknown {
  try {
    const held = (object as Fields | undefined)?.[key];
    if (held === passed || toJSONOf(held)) return held;
  } catch {
    // The first read worked, and its result is all that native would use.
  }
  return NOT_CALLED;
}

const keyIn = (object: unknown, name: string): Key => (Array.isArray(object) ? Number(name) : name);

/** The step for a value that `JSON.stringify` has read already. */
function convertPassed(
  call: Call,
  parent: Container | undefined,
  object: unknown,
  key: Key,
  passed: unknown,
): Outcome {
  const original = originalOf(object, key, passed);
  const value = original === NOT_CALLED ? passed : original;
  const json = original === NOT_CALLED ? NOT_CALLED : passed;
  if (!parent) return convertRoot(call, value, json);
  if (!call.rules.checksBeforeReading) return applyReplacers(call, parent, key, value, json);
  // Here the parent is an object of ours, which holds the value for the length of its step.
  const before = parent.source[key];
  setField(parent.source, String(key), value);
  try {
    return convertChild(call, parent, key, json);
  } finally {
    setField(parent.source, String(key), before);
  }
}

/** A container for an object that takes no step, as it is ours. */
function adopt(call: Call, parent: Container | undefined, key: Key, object: Fields): Container {
  const container = new Container(parent, key, object, object);
  container.length = Array.isArray(object) ? object.length : Object.keys(object).length;
  cyclesOf(call).ancestors.enter(container);
  return container;
}

/** The object for native to go through: a fresh one where the keys are not the source's own. */
function objectFor({ sortKeys, errorStack }: Rules, { source, keys, role }: Container): Fields {
  if (!keys || !(sortKeys || (role === 'error' && !errorStack))) return source;
  const object: Fields = {};
  for (const key of keys) setField(object, key, source[key]);
  return object;
}

export function createCallback(rules: Rules): ReplacerFunction {
  const calls = new OpenCalls();

  function handOverFinished(
    call: Call,
    outer: Holder | undefined,
    parent: Container | undefined,
    key: Key,
    object: unknown,
  ): unknown {
    if (!isObject(object) || isRawJSON(object)) return object;
    return calls.enter(call, outer, adopt(call, parent, key, object), object, true);
  }

  /** What to return to native for the outcome of a step. */
  function handOver(
    call: Call,
    holder: Holder | undefined,
    parent: Container | undefined,
    object: unknown,
    key: Key,
    outcome: Outcome,
  ): unknown {
    // Native reads each child, and runs its `toJSON`, before it calls us. Where a rule needs the
    // first look, or an error's children will come without a holder, we copy the whole value.
    if (rules.checksBeforeReading || (isContainer(outcome) && outcome.inError && !object)) {
      return handOverFinished(call, holder, parent, key, copyOutcome(call, outcome));
    }
    if (!isContainer(outcome)) return outcome;
    const fields = objectFor(rules, outcome);
    return object ? calls.enter(call, holder, outcome, fields, false) : fields;
  }

  function replace(holder: Holder | undefined, object: unknown, name: string, passed: unknown) {
    const key = keyIn(object, name);
    const call = holder ? holder.call : startCall(rules);
    if (holder?.isFinished && holder.object[key] === passed) {
      return handOverFinished(call, holder, holder.container, key, passed);
    }
    // A call that starts with a key is about a field of an unknown root.
    const parent = holder?.container ?? (name === '' ? undefined : adopt(call, undefined, '', {}));
    const outcome = convertPassed(call, parent, object, key, passed);
    return handOver(call, holder, parent, object, key, outcome);
  }

  /** The fast path for a scalar that no `toJSON` has made, where only a replacer can change it. */
  function replaceScalar(holder: Holder, object: unknown, name: string, value: unknown): unknown {
    const { call, container } = holder;
    const replacer = findLeading(call, container, name, value, value);
    if (!replacer) return value;
    const key = keyIn(object, name);
    const outcome = applyFound(call, container, key, value, NOT_CALLED, replacer);
    return handOver(call, holder, container, object, key, outcome);
  }

  const { hasOnlyReplacers } = rules;
  const keepsScalars = rules.keepsScalars && rules.trailing.length === 0;
  return function (this: unknown, key, value) {
    const holder = calls.holderOf(this, key, value);
    if (isObject(value) || typeof value === 'bigint') return replace(holder, this, key, value);
    // Inside an error, a scalar may be what the `toJSON` of a Buffer gave.
    if (keepsScalars && !holder?.container.inError) return value;
    const isAsStored =
      hasOnlyReplacers &&
      !!holder &&
      !holder.isFinished &&
      isJsonScalar(value) &&
      originalOf(this, key, value) === value;
    return isAsStored ? replaceScalar(holder, this, key, value) : replace(holder, this, key, value);
  };
}
