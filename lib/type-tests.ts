// Type tests that hold across realms and that a `Symbol.toStringTag` cannot fool.

/** The kinds of object that JSON or a core replacer treats differently. */
export type Kind =
  | 'Object'
  | 'Array'
  | 'Error'
  | 'Map'
  | 'Set'
  | 'Number'
  | 'String'
  | 'Boolean'
  | 'BigInt'
  | 'RawJSON';

export type Fields = Record<PropertyKey, unknown>;

/** `JSON` with the members that only newer runtimes have. */
export const modernJSON = JSON as JSON & {
  rawJSON?: (text: string) => unknown;
  isRawJSON?: (value: unknown) => boolean;
};

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null;

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

export const prototypeOf = (value: object): Fields | null =>
  Object.getPrototypeOf(value) as Fields | null;

/** An object and its prototypes. Bounded, because a proxy can fake an endless chain. */
export function chainOf(value: object | null): object[] {
  const chain = [];
  while (value && chain.push(value) < 100) value = prototypeOf(value);
  return chain;
}

/** The name of an object's class, or `''`. */
export const classNameOf = (value: object): string =>
  (value.constructor as { name?: string } | undefined)?.name ?? '';

/** Runs a test that a getter or a proxy can make throw, which means no. */
export function passes<T>(test: (value: T) => unknown, value: T): boolean {
  try {
    return !!test(value);
  } catch {
    return false;
  }
}

/** The classes whose methods throw unless their receiver is the real thing. */
const BRANDED = { Map, Set, Number, String, Boolean, BigInt };

/** The primitive in a boxed one, or an iterator for a Map or Set. Throws for a lookalike. */
export function contentOf(value: object, kind: keyof typeof BRANDED): unknown {
  const methods = BRANDED[kind].prototype as object as Record<'keys' | 'valueOf', () => unknown>;
  return (methods.keys ?? methods.valueOf).call(value);
}

function kindOfUnusual(value: object): Kind {
  if (value instanceof Error) return 'Error';
  // Reading `size` throws for a lookalike, and works through a proxy that forwards to a real one.
  if (value instanceof Map && value.size >= 0) return 'Map';
  if (value instanceof Set && value.size >= 0) return 'Set';
  if (modernJSON.isRawJSON?.(value)) return 'RawJSON';

  let name = tagOf(value).slice(8, -1);
  if (name === 'Object' || Symbol.toStringTag in value) {
    // The tag says nothing, or may lie, so go by the class just below `Object`.
    name = classNameOf(chainOf(value).slice(1).at(-2) ?? {});
  }
  if (name === 'Error') return name;
  if (!Object.hasOwn(BRANDED, name)) return 'Object';
  contentOf(value, name as keyof typeof BRANDED);
  return name as Kind;
}

export function kindOf(value: object): Kind {
  if (Array.isArray(value)) return 'Array';
  try {
    const isOrdinary =
      tagOf(value) === '[object Object]' && value instanceof Object && !(value instanceof Error);
    return isOrdinary ? 'Object' : kindOfUnusual(value);
  } catch {
    // A failed brand check, or a trap that `JSON.stringify` would not have run.
    return 'Object';
  }
}

export const isError = (value: unknown): value is Error & Fields =>
  isObject(value) && kindOf(value) === 'Error';

/** True for an object literal of any realm, and for an object that inherits nothing. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value) || tagOf(value) !== '[object Object]') return false;
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype) return true;
  if (prototype === null) return !modernJSON.isRawJSON?.(value);
  return (
    prototypeOf(prototype) === null &&
    Object.keys(prototype).length === 0 &&
    ['Object', ''].includes(classNameOf(prototype))
  );
}

/** True for an array of any realm that is not an instance of a subclass. */
export const isPlainArray = (value: unknown): value is unknown[] =>
  Array.isArray(value) && Array.isArray(prototypeOf(value) ?? []);

export const hasMethods = (value: object, ...names: string[]): boolean =>
  names.every((name) => name in value && typeof (value as Fields)[name] === 'function');

export const isBuffer = (value: object): boolean =>
  ArrayBuffer.isView(value) && hasMethods(value, 'readUInt8');

/** The name of a built-in type, with a Buffer told apart from the Uint8Array that it is. */
export const binaryTypeOf = (value: object): string =>
  isBuffer(value) ? 'Buffer' : tagOf(value).slice(8, -1);

/** True for Node's streams and sockets, and for web streams. */
export const isStream = (value: object): boolean =>
  hasMethods(value, 'pipe', 'on') || tagOf(value).endsWith('ableStream]');

/** A cheap first test, which rules out literals, arrays and this realm's Dates, Maps and Sets. */
export function isUncommonObject(value: unknown): value is Fields {
  if (!isObject(value) || Array.isArray(value)) return false;
  const prototype: unknown = prototypeOf(value);
  return (
    prototype !== Object.prototype &&
    prototype !== Date.prototype &&
    prototype !== Map.prototype &&
    prototype !== Set.prototype
  );
}
