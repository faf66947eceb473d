// Most data is plain, and no rule will touch it. These functions let it skip the steps that would do
// nothing. They only save time: without `useShortcuts`, results and calls of user code are the same.
import type { Replacer } from '../options/types.js';
import { isJsonScalar, isStockCollectionOrDate } from '../values/kinds.js';
import { isObject, prototypeOf, tagOf, testSafely, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import type { Call } from './call.js';
import { Container, type Outcome } from './container.js';
import { applyReplacer, convert, findReplacer } from './convert.js';
import { open } from './open.js';
import type { Rules } from './rules.js';

/** Whether a child may be redacted whatever its key. In a pair, a value goes by the item before it. */
export function mayRedactAnyChild({ useShortcuts, scope }: Rules, container: Container): boolean {
  const { extraRedaction, parent } = container;
  return (
    !useShortcuts || !!extraRedaction || parent?.role === 'pairs' || !!scope.children?.(container)
  );
}

/** Whether no rule redacts a field for its name, and plain assignment can copy it. */
export const isPlainKey = ({ scope }: Rules, key: string): boolean =>
  !(scope.key ? scope.key(key) : key in Object.prototype);

/** An array or a plain object without a `toJSON`. */
export function isPlainContainer(value: unknown): value is Fields {
  try {
    if (!isObject(value)) return false;
    const isPlain =
      Array.isArray(value) ||
      (prototypeOf(value) === Object.prototype && tagOf(value) === '[object Object]');
    return isPlain && value.toJSON === undefined;
  } catch {
    // A proxy's trap has thrown.
    return false;
  }
}

/** Whether a ready-made replacer may want a plain object. One look at its keys serves the walk too. */
function hasReadyMadeKey({ rules, cachedKeys, room }: Call, container: Container): boolean {
  const { key, readyMadeKeys } = rules.scope;
  // Otherwise it may be a wide object, which `open` would not list, or not in this order.
  if (key && rules.isLossy && !cachedKeys && !rules.sortKeys && container.level <= rules.maxDepth) {
    container.keys = Object.keys(container.value);
    // The keys that a limit leaves out are not worth a look.
    const isWrittenWhole = container.keys.length <= Math.min(rules.maxItems, room);
    container.hasOnlyPlainKeys = isWrittenWhole && !container.keys.some(key);
  }
  return !container.hasOnlyPlainKeys && readyMadeKeys.some((name) => name in container.value);
}

const hasShortcutsIn = ({ useShortcuts, scope }: Rules, parent: Container | undefined): boolean =>
  useShortcuts && !(scope.seesAllInErrors && parent?.inError);

/** The custom replacers that might take a value. The ready-made ones leave these types alone. */
export function replacersFor(
  rules: Rules,
  parent: Container | undefined,
  value: unknown,
): readonly Replacer[] {
  const { custom, scope } = rules;
  const hasReadyMade = hasShortcutsIn(rules, parent) && scope.usersReplacers.length < custom.length;
  const isLeftAlone = hasReadyMade && (isJsonScalar(value) || testSafely(hasStockJSON, value));
  return isLeftAlone ? scope.usersReplacers : custom;
}

const { toJSON: DATE_TO_JSON, toISOString: DATE_TO_ISO } = Date.prototype as object as Fields;

const hasStockJSON = (value: unknown): boolean =>
  isStockCollectionOrDate(value) && ((value as Fields).toJSON ?? DATE_TO_JSON) === DATE_TO_JSON;

/** The text of a BigInt or a valid Date, unless the options or the user's code have a say in it. */
export function stockTextOf({ useBigIntReplacer }: Rules, value: unknown): string | undefined {
  if (typeof value === 'bigint')
    return useBigIntReplacer && !('toJSON' in BigInt.prototype) ? `${value}` : undefined;
  if (!testSafely(isStockDate, value)) return undefined;
  return (value as Date).toJSON() ?? undefined;
}

const isStockDate = (value: unknown): boolean =>
  isObject(value) &&
  prototypeOf(value) === (Date.prototype as object) &&
  value.toJSON === DATE_TO_JSON &&
  value.toISOString === DATE_TO_ISO;

/** `convert` for a value under a plain key. It is small, so that V8 inlines it into the walk. */
export function convertQuickly(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): Outcome {
  const { useShortcuts, scope, maxStringLength } = call.rules;
  const isFinished =
    (scope.seesAllInErrors ? hasShortcutsIn(call.rules, parent) : useShortcuts) &&
    (typeof value === 'string'
      ? value.length <= maxStringLength && !call.hooks?.editText && !scope.text?.(value)
      : isJsonScalar(value));
  if (!isFinished) return convertUnfinished(call, parent, key, value);
  const replacer =
    scope.usersReplacers.length > 0 &&
    findReplacer(call, parent, key, value, value, scope.usersReplacers);
  return replacer ? applyReplacer(call, parent, key, value, value, replacer) : (value as Outcome);
}

/** Plain data is only offered to the user's replacers. */
function convertUnfinished(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): Outcome {
  const { useShortcuts, scope } = call.rules;
  const isPlain =
    useShortcuts &&
    !parent?.inError &&
    isPlainContainer(value) &&
    !call.waiter?.waitsFor(parent, value);
  if (!isPlain || !scope.trailingReadyMade) {
    return convert(call, parent, key, value, replacersFor(call.rules, parent, value));
  }
  const replacer = findReplacer(call, parent, key, value, value, scope.usersReplacers);
  if (replacer) return applyReplacer(call, parent, key, value, value, replacer);
  const container = new Container(parent, key, value, value);
  return scope.trailingReadyMade.length > 0 &&
    !Array.isArray(value) &&
    hasReadyMadeKey(call, container)
    ? convert(call, parent, key, value, scope.trailingReadyMade)
    : open(call, container, undefined);
}

/** Whether the replacer function may hand a scalar back to native, without a look at its holder. */
export const leavesScalarsToNative = ({
  useShortcuts,
  custom,
  filter,
  mustReadFirst,
  onLoss,
}: Rules): boolean => useShortcuts && custom.length === 0 && !filter && !mustReadFirst && !onLoss;
