// The user's serializers get the original objects. pino's own for errors are skipped, and what
// depends on their output is kept.
import type { Rules } from '../../engine/index.js';
import { setField, storedField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { classNameOf, isObject, testSafely, type Fields } from '../../values/objects.js';
import type { Path } from '../moves.js';
import { attempt, isRecord } from '../record.js';
import { type Serializer } from './internals.js';
import type { Settings } from './state.js';

/** What pino takes for an error. */
export const isErrorLike = (value: unknown): value is Fields =>
  isObject(value) && (isError(value) || testSafely(() => typeof value.message === 'string', value));

/** What a serializer does to a dummy error with this message, and what it returns. */
function observe(serializer: Serializer, message: unknown) {
  const steps: string[] = [];
  const traps = Reflect as unknown as Record<string, (...input: unknown[]) => unknown>;
  const recording =
    (_handler: object, trap: string) =>
    (target: object, key: unknown, ...rest: unknown[]) => {
      steps.push(`${trap} ${typeof key === 'string' ? key : typeof key}`);
      return traps[trap](target, key, ...rest);
    };
  const dummy = new Proxy({ message }, new Proxy({}, { get: recording }));
  const result = serializer(dummy);
  return { steps: steps.join(), dummy, result };
}

/**
 * pino's hand back what has no message after one look. They tag an error next, and keep it as `raw`.
 * A function around one of them looks at more, either before or after.
 */
function actsAsStock(serializer: Serializer): boolean {
  // An arrow function or a method is the user's, even if it only calls pino's.
  if (!Object.hasOwn(serializer, 'prototype')) return false;
  const passed = observe(serializer, undefined);
  if (passed.result !== passed.dummy || passed.steps !== 'get message') return false;
  const { steps, dummy, result } = observe(serializer, '');
  return (
    steps.startsWith('get message,set symbol') &&
    (result as Fields).raw === dummy &&
    Object.keys(result as Fields).join() === 'type,message,stack'
  );
}

const stockSerializers = new WeakMap<Serializer, boolean>();

/** Whether this is pino's `err` or `errWithCause`. Neither a name nor a source text can tell. */
export function isStockSerializer(serializer: Serializer): boolean {
  let isStock = stockSerializers.get(serializer);
  if (isStock === undefined)
    stockSerializers.set(serializer, (isStock = testSafely(actsAsStock, serializer)));
  return isStock;
}

/** Adds the `type` and the `stack` that pino gives an error and those in its fields. */
export function withType(
  rules: Rules,
  clean: unknown,
  error: unknown,
  isOutermost = true,
): unknown {
  if (!isRecord(clean) || !isErrorLike(error)) return clean;
  const type = attempt(() => classNameOf(error) || 'Error');
  const typed: Fields = { type, ...clean };
  if (isOutermost && typed.type !== type && isError(error))
    [typed.ownType, typed.type] = [typed.type, type];
  if (rules.errorStack && !isError(error)) typed.stack ??= '';
  for (const key of Object.keys(clean)) {
    if (key !== 'cause' && isObject(clean[key]))
      setField(typed, key, withType(rules, clean[key], storedField(error, key), false));
  }
  return typed;
}

/** Where pino's serializer puts the field at this path, if that is elsewhere. */
export function sourcesInStockError(path: Path): Path[] {
  const renamed = path.map((key, index) =>
    index > 0 && key === 'errors' ? 'aggregateErrors' : key,
  );
  const last = path.at(-1)!;
  const sources = renamed.join() === path.join() ? [] : [renamed];
  if (last === 'ownType') sources.push([...renamed.slice(0, -1), 'type']);
  // The messages and the stacks of causes are joined to those of the error.
  if (path.at(-2) === 'cause' && (last === 'message' || last === 'stack')) {
    const error = renamed.slice(
      0,
      renamed.slice(0, -1).findLastIndex((key) => key !== 'cause') + 1,
    );
    sources.push([...error, last]);
  }
  return sources;
}

export function serializerFor(settings: Settings, key: string): Serializer | undefined {
  const { serializers, errorKey } = settings;
  const own = Object.hasOwn(serializers, key) && serializers[key];
  const serializer = own || (key === errorKey && serializers.err);
  return typeof serializer === 'function' ? serializer : undefined;
}

export function serializeField(settings: Settings, key: string, value: unknown): unknown {
  const serializer = serializerFor(settings, key);
  return serializer && value !== undefined ? attempt(() => serializer(value)) : value;
}

/** Changes `fields`, and returns the keys of the errors that pino's own serializer would have taken. */
export function serializeFields(settings: Settings, fields: Fields): string[] {
  return Object.keys(fields).filter((key) => {
    const serializer = serializerFor(settings, key);
    const isSkipped = serializer && isErrorLike(fields[key]) && isStockSerializer(serializer);
    if (serializer && !isSkipped) setField(fields, key, serializeField(settings, key, fields[key]));
    return isSkipped;
  });
}
