// The replacer function: `JSON.stringify` walks, and calls us to convert each value.
import type { ReplacerFunction } from '../../options/types.js';
import { setField } from '../../values/fields.js';
import { isJsonScalar, isRawJSON } from '../../values/kinds.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { toJSONOf } from '../../values/to-json.js';
import { startCall, type Call } from '../call.js';
import { Container, isContainer, type Outcome } from '../container.js';
import { convert } from '../convert.js';
import { convertChild, convertRoot } from '../read.js';
import type { Rules } from '../rules.js';
import { convertQuickly, leavesScalarsToNative } from '../shortcuts.js';
import { copyOutcome } from '../walk.js';
import { OpenCalls, type Holder } from './open-calls.js';
import { TO_JSON_NOT_RUN } from './outer-replacer.js';

/** Converts a value that `JSON.stringify` has read from `object` already. */
function convertPassed(
  call: Call,
  parent: Container | undefined,
  object: unknown,
  key: Key,
  passed: unknown,
): Outcome {
  let original = passed;
  let json: unknown = TO_JSON_NOT_RUN;
  try {
    // Native has run `toJSON` by now, so the original has to come from its holder.
    const held = (object as Fields | undefined)?.[key];
    if (held === passed || toJSONOf(held)) {
      original = held;
      json = passed;
    }
  } catch {
    // The first read worked, and its result is all that native would use.
  }
  if (!parent) return convertRoot(call, original, json);
  const { mustReadFirst, filter, custom } = call.rules;
  // No `toJSON` has made this scalar, and no rule goes by its key.
  if (!mustReadFirst && !filter && isJsonScalar(original))
    return convertQuickly(call, parent, key, original);
  if (!mustReadFirst) return convert(call, parent, key, original, json, custom);
  // Here the parent is an object of ours, which holds the value while it is converted.
  const before = parent.source[key];
  setField(parent.source, String(key), original);
  try {
    return convertChild(call, parent, key, json);
  } finally {
    setField(parent.source, String(key), before);
  }
}

/** A container for an object that needs no conversion, as it is ours. */
function adopt(parent: Container | undefined, key: Key, object: Fields): Container {
  const container = new Container(parent, key, object, object);
  container.length = Array.isArray(object) ? object.length : Object.keys(object).length;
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

  function replace(holder: Holder | undefined, object: unknown, name: string, passed: unknown) {
    const key = Array.isArray(object) ? Number(name) : name;
    const call = holder ? holder.call : startCall(rules);
    // A call that starts with a key is about a field of an unknown root.
    const parent = holder?.container ?? (name === '' ? undefined : adopt(undefined, '', {}));

    let finished = passed;
    if (!holder?.isFinished || holder.object[key] !== passed) {
      const outcome = convertPassed(call, parent, object, key, passed);
      // Native reads each child, and runs its `toJSON`, before it calls us. Where a rule needs the
      // first look, or an error's children will come without a holder, we copy the whole value.
      if (!rules.mustReadFirst) {
        if (!isContainer(outcome)) return outcome;
        if (object) return calls.enter(call, holder, outcome, objectFor(rules, outcome), false);
        if (!outcome.inError) return objectFor(rules, outcome);
      }
      finished = copyOutcome(call, outcome);
    }
    if (!isObject(finished) || isRawJSON(finished)) return finished;
    return calls.enter(call, holder, adopt(parent, key, finished), finished, true);
  }

  const keepsScalars = leavesScalarsToNative(rules);
  return function (this: unknown, key, value) {
    const holder = calls.holderOf(this, key, value);
    const isScalar = !isObject(value) && typeof value !== 'bigint';
    // Inside an error, a scalar may be what the `toJSON` of a Buffer gave.
    if (isScalar && keepsScalars && !holder?.container.inError) return value;
    return replace(holder, this, key, value);
  };
}
