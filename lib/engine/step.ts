// The one place that decides what a value becomes, whichever driver is running.
import { fail } from '../errors.js';
import { describePlace, type Key } from '../path.js';
import { markerInsideError } from '../replacers/error.js';
import { contentOf, isObject, kindOf } from '../type-tests.js';
import type { Replacer } from '../types.js';
import { openContainer } from './containers.js';
import { Context, Frame, type Leaf, type Node } from './frame.js';
import { moreMarker, shorten } from './markers.js';
import { applyToJSON, selfNormalizing, wasChanged } from './to-json.js';
import { unreadableMarker } from './unreadable.js';

/** Stands for the `toJSON` result, where `JSON.stringify` has not produced one for us. */
export const NOT_CALLED = Symbol();
/** Stands for a value that is yet to be read from its parent. */
const NOT_READ = Symbol();

/** The last steps: core replacers, the cycle check and the limits. */
function toNode(parent: Frame, key: Key, value: unknown, original: unknown, useCore = true): Node {
  const { rules } = parent.call;
  if (isObject(value)) {
    const marker = useCore && parent.inError && markerInsideError(value);
    if (marker) return marker;
    let kind = kindOf(value);
    if (kind === 'Error' || kind === 'Map' || kind === 'Set') {
      if (!useCore || !rules.core[kind]) kind = 'Object';
    } else if (kind === 'RawJSON') {
      parent.call.raw = true;
      return value as Leaf;
    } else if (kind !== 'Object' && kind !== 'Array') {
      // As in `JSON.stringify`, a Number or String is converted, so its own methods count.
      const inside =
        kind === 'Number'
          ? +value
          : kind === 'String'
            ? `${value as never as string}`
            : contentOf(value, kind);
      return toNode(parent, key, inside, original, useCore);
    }
    return openContainer(
      new Frame(
        parent.call,
        parent,
        key,
        value,
        isObject(original) || typeof original === 'function' ? original : value,
      ),
      kind,
    );
  }
  if (typeof value === 'bigint') {
    if (!useCore || !rules.core.BigInt)
      fail(`cannot serialize the BigInt at ${describePlace(parent, key)}`);
    value = String(value);
  }
  if (typeof value === 'string') return shorten(value, rules.maxStringLength);
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  return typeof value === 'boolean' || value === null ? value : undefined;
}

function findReplacer(parent: Frame, key: Key, value: unknown): Replacer | undefined {
  const { replacers } = parent.call.rules;
  const name = String(key);
  const context = new Context(parent, key);
  for (let index = 0; index < replacers.length; index++) {
    if (replacers[index].canHandle(name, value, context)) return replacers[index];
  }
  return undefined;
}

/** Custom replacers and `toJSON`. `json` is the `toJSON` result, where that is known already. */
function convert(parent: Frame, key: Key, original: unknown, json: unknown): Node {
  let value = original;
  const isCustom = parent.call.rules.replacers.length > 0;
  let replacer = isCustom && findReplacer(parent, key, value);

  if (
    json !== NOT_CALLED &&
    json !== original &&
    (replacer || selfNormalizing.has(original as object))
  ) {
    if (wasChanged(original, key, json)) return convert(parent, key, json, NOT_CALLED);
    json = NOT_CALLED;
  }

  if (!replacer) {
    // A Buffer that is about to be marked must not be turned into its `toJSON` form.
    if (!(parent.inError && markerInsideError(value)))
      value = json === NOT_CALLED ? applyToJSON(value, key) : json;
    if (isCustom && !Object.is(value, original)) replacer = findReplacer(parent, key, value);
    if (!replacer) return toNode(parent, key, value, original);
  }

  const result = replacer.replace(String(key), value, new Context(parent, key));
  // Handed back as it came, the value is written the way `JSON.stringify` would write it.
  const isSame = result === value;
  return toNode(
    parent,
    key,
    isSame && value !== original ? value : applyToJSON(result, key),
    original,
    !isSame,
  );
}

/** What a value becomes: redaction and `safe`, around the other steps. */
export function visitValue(parent: Frame, key: Key, value: unknown, json: unknown): Node {
  const { rules } = parent.call;
  const { censor } = rules;
  try {
    const isHidden = parent.level > 0 && rules.redact?.(parent, key);
    if (isHidden && typeof censor === 'string') return censor;
    if (value === NOT_READ) value = parent.source[key];
    if (!isHidden) return convert(parent, key, value, json);
    const result = (censor as Exclude<typeof censor, string>)(value, new Context(parent, key));
    return toNode(parent, key, applyToJSON(result, key), value);
  } catch (thrown) {
    if (rules.safe) return unreadableMarker(thrown, rules);
    throw thrown;
  }
}

/** What the child of `parent` at this position becomes. */
export function visitChild(parent: Frame, index: number): Node {
  const { keys } = parent;
  const key = keys ? keys[index] : index;
  const { rules } = parent.call;
  if (rules.guarded) {
    return parent.omitted > 0 && index === parent.length - 1
      ? moreMarker(parent.omitted, !keys)
      : visitValue(parent, key, NOT_READ, NOT_CALLED);
  }
  // Two loads, so that the one for arrays stays specialized.
  const value = keys ? parent.source[key] : parent.source[index];
  if (rules.plain) {
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (Number.isFinite(value)) return (value as number) + 0;
  }
  return convert(parent, key, value, NOT_CALLED);
}
