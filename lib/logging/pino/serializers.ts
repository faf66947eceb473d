// The user's serializers, which get the original objects. pino's own for errors are skipped.
import { setField } from '../../values/fields.js';
import type { Fields } from '../../values/objects.js';
import { attempt } from '../record.js';
import type { Serializer } from './internals.js';
import type { Settings } from './state.js';
import { isErrorLike, isStockSerializer } from './stock-errors.js';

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
