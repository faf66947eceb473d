// The replacer function: `JSON.stringify` walks, and calls us to convert each value.
import type { ReplacerFunction } from '../../options/types.js';
import { setField } from '../../values/fields.js';
import { isRawJSON } from '../../values/kinds.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { startCall } from '../call.js';
import { Container, isContainer } from '../container.js';
import { copyOutcome } from '../copy.js';
import { omitsStack } from '../open.js';
import type { Rules } from '../rules.js';
import { leavesScalarsToNative } from '../shortcuts.js';
import type { Holder } from './holder.js';
import { OpenCalls } from './open-calls.js';
import { convertPassed } from './passed.js';

/** A container for an object that needs no conversion, as it is ours. */
function adopt(parent: Container | undefined, key: Key, object: Fields): Container {
  const container = new Container(parent, key, object, object);
  if (!Array.isArray(object)) container.keys = Object.keys(object);
  container.length = (container.keys ?? object).length as number;
  return container;
}

/** The object for native to go through: a fresh one where the keys are not the source's own. */
function objectFor(rules: Rules, container: Container): Fields {
  const { source, keys } = container;
  if (!keys || !(rules.sortKeys || omitsStack(rules, container))) return source;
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
