// The heart of the step: custom replacers, then `toJSON`, then the core replacers.
import type { Replacer } from '../options/types.js';
import { attachmentReplacer } from '../replacers/attachment.js';
import type { PrimitiveReplacer } from '../replacers/core-replacer.js';
import { hasStockToJSON, isBuffer, lazyBufferJSON } from '../values/buffers.js';
import { fail } from '../values/failures.js';
import { storedField } from '../values/fields.js';
import { isOrdinary, isRawJSON, unbox } from '../values/kinds.js';
import { isObject } from '../values/objects.js';
import { describePlace, type Key } from '../values/path.js';
import { applyToJSON, normalizesItself } from '../values/to-json.js';
import type { Call } from './call.js';
import { isWrappersOwn } from './callback/wrappers.js';
import { Container, isContainer, SCREEN, type Outcome, type Redaction } from './container.js';
import { Context } from './context.js';
import { findCore, findCustom } from './find-replacer.js';
import { openContainer, openOrdinary } from './open-container.js';
import { shorten } from './text/markers.js';

type Parent = Container | undefined;

/** Stands for the `toJSON` result, where `JSON.stringify` has not produced one for us. */
export const NOT_CALLED = Symbol();

/** A string as it is written: without its secrets, then cut to length. */
export function finishText(call: Call, parent: Parent, key: Key, text: string): string {
  const { guard, maxStringLength } = call.rules;
  return guard ? guard.cleanText(call, parent, key, text) : shorten(text, maxStringLength);
}

/** The rest of the step, once custom replacers and `toJSON` have made `value` of `original`. */
export function applyCoreRules(
  call: Call,
  parent: Parent,
  key: Key,
  value: unknown,
  original: unknown,
  useCore = true,
): Outcome {
  if (typeof value === 'string') return finishText(call, parent, key, value);
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'boolean' || value === null) return value;

  const isInsideError = !!parent?.inError;
  const isArrayOrRecord = isObject(value) && isOrdinary(value);
  const needsCore = useCore && (isInsideError || !isArrayOrRecord);
  const core = needsCore ? findCore(call, value, isInsideError) : undefined;
  if (core?.gives === 'primitive') return applyPrimitiveReplacer(call, parent, key, core, value);
  if (typeof value === 'bigint')
    fail(`cannot serialize the BigInt at ${describePlace(parent, key)}`);
  if (!isObject(value)) return undefined;

  const origin = isObject(original) || typeof original === 'function' ? original : value;
  if (isArrayOrRecord) return openOrdinary(call, new Container(parent, key, value, origin));
  if (!core) {
    if (isRawJSON(value)) return value;
    const unboxed = unbox(value);
    if (unboxed !== value) return applyCoreRules(call, parent, key, unboxed, original, useCore);
  }
  return openContainer(call, new Container(parent, key, value, origin), core);
}

const applyPrimitiveReplacer = (
  call: Call,
  parent: Parent,
  key: Key,
  core: PrimitiveReplacer,
  value: unknown,
): Outcome => core.replace(value, { finishText: (text) => finishText(call, parent, key, text) });

/** The result of a value's `toJSON`, which `JSON.stringify` may have produced already. */
function jsonOf(call: Call, parent: Parent, key: Key, value: unknown, known: unknown): unknown {
  // A Buffer that is about to be marked must not be turned into its `toJSON` form.
  if (parent?.inError && attachmentReplacer.canHandle(value, true)) return value;
  if (known !== NOT_CALLED) return known;
  const { isLossy, maxItems } = call.rules;
  const isCutBuffer = isLossy && isBuffer(value) && value.length > Math.min(maxItems, call.room);
  return isCutBuffer && hasStockToJSON(value) ? lazyBufferJSON(value) : applyToJSON(value, key);
}

/** The whole step. `passed` is what the replacer form was given, or `NOT_CALLED`. */
export function applyReplacers(
  call: Call,
  parent: Parent,
  key: Key,
  original: unknown,
  passed: unknown,
): Outcome {
  const replacer = findCustom(call, parent, key, original, original);
  return applyFound(call, parent, key, original, passed, replacer);
}

/** The step after the custom replacers were asked about `original`, and `replacer` took it or none did. */
export function applyFound(
  call: Call,
  parent: Parent,
  key: Key,
  original: unknown,
  passed: unknown,
  replacer: Replacer | undefined,
): Outcome {
  const isConverted = passed !== NOT_CALLED && !Object.is(passed, original);
  if (isConverted && (replacer || normalizesItself(original))) {
    if (isWrappersOwn(passed, original, key))
      return applyReplacers(call, parent, key, passed, NOT_CALLED);
    passed = NOT_CALLED;
  }

  if (replacer) return applyCustom(call, parent, key, original, original, replacer);
  const json = jsonOf(call, parent, key, original, passed);
  return Object.is(json, original)
    ? applyCoreRules(call, parent, key, original, original)
    : applyToJSONResult(call, parent, key, json, original);
}

/** The custom replacers get a second chance, with what the `toJSON` of `original` has returned. */
export function applyToJSONResult(
  call: Call,
  parent: Parent,
  key: Key,
  json: unknown,
  original: unknown,
): Outcome {
  const replacer = findCustom(call, parent, key, json, original);
  return replacer
    ? applyCustom(call, parent, key, json, original, replacer)
    : applyCoreRules(call, parent, key, json, original);
}

function applyCustom(
  call: Call,
  parent: Parent,
  key: Key,
  value: unknown,
  original: unknown,
  replacer: Replacer,
): Outcome {
  const result = replacer.replace(String(key), value, new Context(call, parent, key, original));
  if (result !== value) {
    const outcome = applyCoreRules(call, parent, key, applyToJSON(result, key), original);
    if (isContainer(outcome)) {
      outcome.screen =
        (storedField(outcome.value, SCREEN) as Redaction | undefined) ?? outcome.screen;
    }
    return outcome;
  }
  // Handed back as it came, the value is written the way `JSON.stringify` would write it.
  const json = value === original ? applyToJSON(value, key) : value;
  return applyCoreRules(call, parent, key, json, original, false);
}
