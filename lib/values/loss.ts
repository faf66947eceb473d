// What JSON would lose of a value. `onLoss`, the labels in logs and the Next.js props all ask here.
import { isStream } from './buffers.js';
import { isPlainObject, kindOf } from './kinds.js';
import { chainOf, hasMethods, isObject, type Fields } from './objects.js';

export type LossKind =
  /** `NaN` or an infinity. */
  | 'number'
  /** A function or a symbol. */
  | 'omitted'
  /** An instance without fields, whose methods or getters lead to its data. */
  | 'hidden data'
  /** An instance without fields that has no data to lose, as its class has no methods or getters. */
  | 'class name'
  /** A stream or an event, whose fields are not its content. */
  | 'internals'
  /** The fields of a Map or a Set, beside its entries. */
  | 'own fields';

/** Listing keys costs an object's whole width, so this remembers the wide ones. */
const wide = /* @__PURE__ */ new WeakSet<object>();

function hasFields(value: Fields): boolean {
  const count = wide.has(value) ? Infinity : Object.keys(value).length;
  if (count > 1000) wide.add(value);
  return count > 0;
}

/** Whether a prototype has a method or a getter. `Object.prototype`, of any realm, does not count. */
function hasMembers(prototype: object): boolean {
  if (Object.hasOwn(prototype, 'isPrototypeOf')) return false;
  return Reflect.ownKeys(prototype).some((key) => {
    const member: { get?: unknown; value?: unknown } = Object.getOwnPropertyDescriptor(
      prototype,
      key,
    )!;
    return key !== 'constructor' && typeof (member.get ?? member.value) === 'function';
  });
}

/** A value from pg has a field for each part that is not zero, so an interval of zero has none. */
const mayHideData = (value: Fields): boolean =>
  chainOf(value).slice(1).some(hasMembers) && !hasMethods(value, 'toPostgres');

/** A typed array's items are its fields. A `DataView` has none. */
const isIndexed = (value: object): boolean =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

function lossOfObject(value: Fields, isConverted: boolean): LossKind | undefined {
  const isData: boolean = isIndexed(value) || isPlainObject(value);
  if (isData) return undefined;
  if (isConverted) return hasFields(value) ? 'own fields' : undefined;
  if (['Map', 'Set'].includes(kindOf(value))) return value.size ? 'hidden data' : undefined;
  if (!hasFields(value)) return mayHideData(value) ? 'hidden data' : 'class name';
  return isStream(value) || hasMethods(value, 'stopPropagation') ? 'internals' : undefined;
}

/**
 * For a value whose `toJSON` has run, and that is no boxed primitive. `isConverted` says that a core
 * replacer writes its entries.
 */
export function lossOf(value: unknown, isConverted = false): LossKind | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : 'number';
  if (typeof value === 'function' || typeof value === 'symbol') return 'omitted';
  try {
    return isObject(value) ? lossOfObject(value, isConverted) : undefined;
  } catch {
    // A proxy's trap that `JSON.stringify` would not have run.
    return undefined;
  }
}

/** Whether an object is an instance that JSON writes as `{}`, and that no core replacer takes. */
export const isEmptyInstance = (value: Fields): boolean =>
  !(value instanceof Error) &&
  !isIndexed(value) &&
  !hasFields(value) &&
  kindOf(value) === 'Object' &&
  !!lossOf(value);
