// What one value becomes. Redaction comes before `convert`, and cycles and limits after it.
import type { Replacer } from '../options/types.js';
import { labelInError } from '../replacers/error.js';
import { hasStockToJSON, isBuffer, lazyBufferJSON } from '../values/buffers.js';
import { fail } from '../values/failures.js';
import { storedField } from '../values/fields.js';
import { kindOf, unbox } from '../values/kinds.js';
import { shorten } from '../values/markers.js';
import { isObject } from '../values/objects.js';
import { describePlace, type Key } from '../values/path.js';
import { applyToJSON } from '../values/to-json.js';
import { Context, type Call, type Deferred } from './call.js';
import type { Outcome, Redaction } from './container.js';
import { Container, EXTRA_REDACTION, isContainer } from './container.js';
import { checkContainer, checkNull, checkScalar } from './on-loss.js';
import { open } from './open.js';

/** `undefined` above the root. */
type Above = Container | undefined;

/** The value's place stays empty until the waiter fills it. */
function defer({ waiter }: Call, deferred: Deferred): undefined {
  waiter!.deferred = deferred;
}

/** Custom replacers run ahead of `toJSON` and of the core replacers. */
export function convert(
  call: Call,
  parent: Above,
  key: Key,
  value: unknown,
  replacers: readonly Replacer[],
): Outcome {
  if (call.waiter?.waitsFor(parent, value))
    return defer(call, { step: 'value', parent, key, pending: value, original: value });
  const replacer = findReplacer(call, parent, key, value, value, replacers);
  if (replacer) return applyReplacer(call, parent, key, value, value, replacer);
  return convertJSON(call, parent, key, runToJSON(call, parent, key, value), value, replacers);
}

/** Converts `json`, which is the `toJSON` result of `original`, or `original` if it has none. */
export function convertJSON(
  call: Call,
  parent: Above,
  key: Key,
  json: unknown,
  original: unknown,
  replacers: readonly Replacer[],
): Outcome {
  if (json !== original && call.waiter?.waitsFor(parent, json))
    return defer(call, { step: 'toJSON', parent, key, pending: json, original });
  const replacer =
    !Object.is(json, original) && findReplacer(call, parent, key, json, original, replacers);
  if (replacer) return applyReplacer(call, parent, key, json, original, replacer);
  if (json === null && call.rules.onLoss) checkNull(call, parent, key, original);
  return applyCoreReplacers(call, parent, key, json, original);
}

/** The first of `replacers` that can handle `value`, which is `original` or its `toJSON` result. */
export function findReplacer(
  call: Call,
  parent: Above,
  key: Key,
  value: unknown,
  original: unknown,
  replacers: readonly Replacer[],
): Replacer | undefined {
  if (replacers.length === 0) return undefined;
  const name = typeof key === 'string' ? key : `${key}`;
  const context = new Context(call, parent, key, original);
  for (let index = 0; index < replacers.length; index++) {
    if (replacers[index].canHandle(name, value, context)) return replacers[index];
  }
  return undefined;
}

export function applyReplacer(
  call: Call,
  parent: Above,
  key: Key,
  value: unknown,
  original: unknown,
  replacer: Replacer,
): Outcome {
  const result = replacer.replace(String(key), value, new Context(call, parent, key, original));
  return convertResult(call, parent, key, result, value, original);
}

/** Converts what a replacer has returned for `value`. */
export function convertResult(
  call: Call,
  parent: Above,
  key: Key,
  result: unknown,
  value: unknown,
  original: unknown,
): Outcome {
  if (call.waiter?.waitsFor(parent, result))
    return defer(call, { step: 'replacer', parent, key, pending: result, value, original });
  // Handed back as it came, the value is written the way `JSON.stringify` would write it.
  const isHandedBack = result === value;
  const json = isHandedBack && value !== original ? value : applyToJSON(result, key);
  if (json !== result && call.waiter?.waitsFor(parent, json))
    return defer(call, { step: "replacer's toJSON", parent, key, pending: json, original });
  if (json === null && call.rules.onLoss) checkNull(call, parent, key, result);
  const outcome = applyCoreReplacers(call, parent, key, json, original, !isHandedBack);
  if (!isHandedBack && isContainer(outcome)) {
    const own = storedField(outcome.value, EXTRA_REDACTION) as Redaction | undefined;
    outcome.extraRedaction = own ?? outcome.extraRedaction;
  }
  return outcome;
}

/** Inside an error, a Buffer or a stream gets a label, and its `toJSON` does not count. */
export const skipsToJSON = (parent: Above, value: unknown): boolean =>
  !!parent?.inError && !!labelInError(value);

export function runToJSON(call: Call, parent: Above, key: Key, value: unknown): unknown {
  if (skipsToJSON(parent, value)) return value;
  const { isLossy, maxItems } = call.rules;
  const isCutBuffer = isLossy && isBuffer(value) && value.length > Math.min(maxItems, call.room);
  return isCutBuffer && hasStockToJSON(value) ? lazyBufferJSON(value) : applyToJSON(value, key);
}

/** Errors, Maps, Sets and BigInts, unless `useCore` is off. All else is written as JSON writes it. */
export function applyCoreReplacers(
  call: Call,
  parent: Above,
  key: Key,
  value: unknown,
  original: unknown,
  useCore = true,
): Outcome {
  if (typeof value === 'string') return finishText(call, parent, key, value);
  if (call.rules.onLoss && !isObject(value)) checkScalar(call, parent, key, value);
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'bigint') {
    if (useCore && call.rules.useBigIntReplacer) return finishText(call, parent, key, `${value}`);
    fail(`cannot serialize the BigInt at ${describePlace(parent, key)}`);
  }
  if (!isObject(value)) return undefined;
  const label = useCore && parent?.inError && labelInError(value);
  if (label) return label;

  const kind = kindOf(value);
  if (kind === 'RawJSON') return value as unknown as Outcome;
  const unboxed = kind === 'Object' ? value : unbox(value, kind);
  if (unboxed !== value) return applyCoreReplacers(call, parent, key, unboxed, original, useCore);

  const origin = isObject(original) || typeof original === 'function' ? original : value;
  const core = useCore && kind !== 'Object' ? call.rules.core[kind] : undefined;
  const outcome = open(call, new Container(parent, key, value, origin), core);
  if (call.rules.onLoss && isContainer(outcome)) checkContainer(call, outcome);
  return outcome;
}

/** A string as it is written: without its secrets, then cut to length. */
export function finishText(call: Call, parent: Above, key: Key, given: string): string {
  const text = call.hooks?.editText?.(given, !!parent?.inError) ?? given;
  const { filter, maxStringLength } = call.rules;
  return filter ? filter.cleanText(call, parent, key, text) : shorten(text, maxStringLength);
}
