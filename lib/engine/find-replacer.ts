// Which replacer takes a value. Custom replacers are asked in order, and then the core replacers.
import type { Replacer } from '../options/types.js';
import type { CoreReplacer } from '../replacers/core-replacer.js';
import { passes } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { isJsonScalar, isStockCollectionOrDate } from '../values/plain.js';
import type { Call } from './call.js';
import type { Container } from './container.js';
import { Context } from './context.js';

/** `value` is `original`, or the result of its `toJSON`. */
type Find = (
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
  original: unknown,
) => Replacer | undefined;

/** Asks the user's replacers that come before any ready-made one, which usually is all of them. */
export const findLeading: Find = (call, parent, key, value, original) => {
  const { leading } = call.rules;
  if (leading.length === 0) return undefined;
  const name = typeof key === 'string' ? key : `${key}`;
  const context = new Context(call, parent, key, original);
  for (let index = 0; index < leading.length; index++) {
    if (leading[index].canHandle(name, value, context)) return leading[index];
  }
  return undefined;
};

/** Asks the other custom replacers. The ready-made ones are skipped for data that they never take. */
export const findTrailing: Find = (call, parent, key, value, original) => {
  const { trailing, trailingOfUser } = call.rules;
  if (trailing.length === 0) return undefined;
  const isInNoScope =
    isJsonScalar(value) || (value === original && passes(isStockCollectionOrDate, value));
  const replacers = isInNoScope ? trailingOfUser : trailing;
  if (replacers.length === 0) return undefined;
  const name = String(key);
  const context = new Context(call, parent, key, original);
  for (const replacer of replacers) if (replacer.canHandle(name, value, context)) return replacer;
  return undefined;
};

export const findCustom: Find = (call, parent, key, value, original) =>
  findLeading(call, parent, key, value, original) ??
  findTrailing(call, parent, key, value, original);

export function findCore(
  { rules }: Call,
  value: unknown,
  isInsideError: boolean,
): CoreReplacer | undefined {
  for (const replacer of rules.core) if (replacer.canHandle(value, isInsideError)) return replacer;
  return undefined;
}
