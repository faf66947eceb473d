// The kinds of object that JSON or a core replacer treats apart. The tests hold across realms, and
// a `Symbol.toStringTag` cannot fool them.
import {
  chainOf,
  classNameOf,
  isObject,
  prototypeOf,
  testSafely,
  tagOf,
  typeNameOf,
  type Fields,
} from './objects.js';

/** `'Object'` is an array, a plain object, or an instance of any other class. */
export type Kind = 'Object' | 'Error' | 'RawJSON' | keyof typeof BRAND_CHECKS;

/** The result of `JSON.rawJSON`, which only newer runtimes have. */
export interface RawJSON {
  readonly rawJSON: string;
}

const ownRawNumbers = new WeakSet<object>();

/** A number that keeps its digits, where `JSON.rawJSON` may be missing. Native cannot write it. */
export function rawNumber(digits: string): RawJSON {
  const raw = Object.assign(Object.create(null) as object, { rawJSON: digits });
  ownRawNumbers.add(raw);
  return raw;
}

export const isRawJSON = (value: unknown): value is RawJSON =>
  ((JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) ?? false) ||
  ownRawNumbers.has(value as object);

/** Each of these throws unless it is given the real thing. */
const BRAND_CHECKS = {
  Map: (value: object) => Map.prototype.has.call(value, 0),
  Set: (value: object) => Set.prototype.has.call(value, 0),
  Number: (value: object) => Number.prototype.valueOf.call(value),
  String: (value: object) => String.prototype.valueOf.call(value),
  Boolean: (value: object) => Boolean.prototype.valueOf.call(value),
  BigInt: (value: object) => BigInt.prototype.valueOf.call(value),
};

const isBranded = (name: string): name is keyof typeof BRAND_CHECKS =>
  Object.hasOwn(BRAND_CHECKS, name);

/** Reading `size` throws for a lookalike, and works through a proxy that forwards to a real one. */
const hasSize = (collection: { size: number }): boolean => collection.size >= 0;

function kindByBrand(value: object): Kind {
  if (value instanceof Error) return 'Error';
  if (value instanceof Map && testSafely(hasSize, value)) return 'Map';
  if (value instanceof Set && testSafely(hasSize, value)) return 'Set';
  if (isRawJSON(value)) return 'RawJSON';

  let name = typeNameOf(value);
  if (name === 'Object' || Symbol.toStringTag in value) {
    // The tag says nothing, or may lie, so go by the class just below `Object`.
    name = classNameOf(chainOf(value).slice(1).at(-2) ?? {});
  }
  if (name === 'Error') return name;
  if (!isBranded(name)) return 'Object';
  BRAND_CHECKS[name](value);
  return name;
}

export function kindOf(value: object): Kind {
  try {
    if (Array.isArray(value)) return 'Object';
    if (tagOf(value) !== '[object Object]' || value instanceof Error) return kindByBrand(value);
    if (value instanceof Object) return 'Object';
    // A plain object of another realm has one prototype, and an instance has more.
    const prototype = prototypeOf(value);
    return prototype && !prototypeOf(prototype) ? 'Object' : kindByBrand(value);
  } catch {
    // A failed brand check, or a proxy's trap that `JSON.stringify` would not have run.
    return 'Object';
  }
}

export const isError = (value: unknown): value is Error & Fields =>
  isObject(value) && kindOf(value) === 'Error';

/** The primitive in a boxed one, read as `JSON.stringify` reads it. Other objects stay. */
export function unbox(value: object, kind = kindOf(value)): unknown {
  // These two are converted, so their own `valueOf` and `toString` count.
  if (kind === 'Number') return +value;
  if (kind === 'String') return ''.concat(value as unknown as string);
  return kind === 'Boolean' || kind === 'BigInt' ? BRAND_CHECKS[kind](value) : value;
}

/** True for an object literal of any realm, and for an object that inherits nothing. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value) || tagOf(value) !== '[object Object]') return false;
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype) return true;
  if (prototype === null) return !isRawJSON(value);
  return (
    prototypeOf(prototype) === null &&
    Object.keys(prototype).length === 0 &&
    ['Object', ''].includes(classNameOf(prototype))
  );
}

/** True for an array of any realm that is not an instance of a subclass. */
export const isPlainArray = (value: unknown): value is unknown[] =>
  Array.isArray(value) && Array.isArray(prototypeOf(value) ?? []);

const isStock = (prototype: unknown): boolean =>
  prototype === Date.prototype || prototype === Map.prototype || prototype === Set.prototype;

/** True for an array, and for a Date, Map or Set of this realm that is of no subclass. */
export const isStockCollectionOrDate = (value: unknown): boolean =>
  isObject(value) && (Array.isArray(value) || isStock(prototypeOf(value)));

/** A cheap first test, which rules out those and the plain objects of this realm. */
export function mayBeClassInstance(value: unknown): value is Fields {
  if (!isObject(value) || Array.isArray(value)) return false;
  const prototype = prototypeOf(value);
  return prototype !== Object.prototype && !isStock(prototype);
}

/** True for a primitive that JSON gives back as it is. */
export const isJsonScalar = (value: unknown): value is string | number | boolean | null =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  value === null ||
  (Number.isFinite(value) && !Object.is(value, -0));

export const isRegExp = (value: unknown): value is RegExp => tagOf(value) === '[object RegExp]';

/** A copy of the user's pattern with our own choice of the flags that make it keep a position. */
export const copyPattern = (pattern: RegExp, positionFlag: 'g' | ''): RegExp =>
  new RegExp(pattern, pattern.flags.replace(/[gy]/g, '') + positionFlag);
