// Converts a value that `JSON.stringify` has passed to the replacer function. Native has read it
// from its holder by then, and has run its `toJSON`.
import type { Replacer } from '../../options/types.js';
import { setField, hasGetter } from '../../values/fields.js';
import { isJsonScalar } from '../../values/kinds.js';
import type { Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { ignoreRejection } from '../../values/promises.js';
import { normalizesItself, toJSONOf } from '../../values/to-json.js';
import type { Call } from '../call.js';
import type { Container, Outcome } from '../container.js';
import {
  applyReplacer,
  convert,
  convertJSON,
  findReplacer,
  runToJSON,
  skipsToJSON,
} from '../convert.js';
import { convertChild, unreadable } from '../read.js';
import { convertQuickly } from '../shortcuts.js';
import { isFromWrapper } from './wrapper.js';

/** `convert`, with `passed` in the place of the `toJSON` result of `original`. */
function convertAfterNative(
  call: Call,
  parent: Container | undefined,
  key: Key,
  original: unknown,
  replacers: readonly Replacer[],
  passed: unknown,
): Outcome {
  const replacer = findReplacer(call, parent, key, original, original, replacers);
  // Run a `toJSON` again if it calls our normalizer on its own error.
  const runsAgain = !replacer && passed !== original && normalizesItself(original);
  const dropsPassed = (replacer || runsAgain) && !Object.is(passed, original);
  if (dropsPassed && isFromWrapper(passed, parent?.source ?? {}, key, original))
    return convert(call, parent, key, passed, call.rules.custom);
  if (replacer) return applyReplacer(call, parent, key, original, original, replacer);
  const json =
    runsAgain || skipsToJSON(parent, original) ? runToJSON(call, parent, key, original) : passed;
  return convertJSON(call, parent, key, json, original, replacers);
}

export function convertPassed(
  call: Call,
  parent: Container | undefined,
  holder: unknown,
  key: Key,
  passed: unknown,
): Outcome {
  let original = passed;
  let hasRunToJSON = false;
  try {
    const held = (holder as Fields | undefined)?.[key];
    hasRunToJSON = held === passed || !!toJSONOf(held);
    if (hasRunToJSON) original = held;
    // A getter has run again, and nobody else sees its result.
    else if (hasGetter(holder as Fields, String(key))) ignoreRejection(held);
  } catch {
    // The first read worked, and its result is all that native would use.
  }
  const { mustReadFirst, filter, custom } = call.rules;
  if (parent && mustReadFirst)
    return convertInPlace(call, parent, key, original, hasRunToJSON, passed);
  try {
    // No `toJSON` has made this scalar, and no rule goes by its key.
    if (!filter && isJsonScalar(original)) return convertQuickly(call, parent, key, original);
    return hasRunToJSON
      ? convertAfterNative(call, parent, key, original, custom, passed)
      : convert(call, parent, key, original, custom);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

/** Redaction reads a value from its parent. That is an object of ours here, so it can hold it. */
function convertInPlace(
  call: Call,
  parent: Container,
  key: Key,
  original: unknown,
  hasRunToJSON: boolean,
  passed: unknown,
): Outcome {
  const afterNative: typeof convert = (...input) => convertAfterNative(...input, passed);
  const before = parent.source[key];
  setField(parent.source, String(key), original);
  try {
    return convertChild(call, parent, key, hasRunToJSON ? afterNative : convert);
  } finally {
    setField(parent.source, String(key), before);
  }
}
