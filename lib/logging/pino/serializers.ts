// The user's serializers get the original objects. pino's own serializers for errors are skipped.
import { setField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { attempt } from '../record.js';
import { type Serializer } from './internals.js';
import type { Settings } from './state.js';

/** What pino takes for an error. */
export const isPinoError = (value: unknown): value is Fields =>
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
 * pino's serializers return a value unchanged if it has no `message`. Otherwise they first set a
 * symbol on it, and keep it as `raw`. A function that wraps one of them reads or changes more.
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

/** Whether this is pino's `err` or `errWithCause`. A bundler changes their names and source text. */
export function isStockSerializer(serializer: Serializer): boolean {
  let isStock = stockSerializers.get(serializer);
  if (isStock === undefined)
    stockSerializers.set(serializer, (isStock = testSafely(actsAsStock, serializer)));
  return isStock;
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
    const isSkipped = serializer && isPinoError(fields[key]) && isStockSerializer(serializer);
    if (serializer && !isSkipped) setField(fields, key, serializeField(settings, key, fields[key]));
    return isSkipped;
  });
}
