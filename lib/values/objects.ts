// What can be asked of any object.

export type Fields = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null;

/** Unlike `!isObject`, it is false for a function. */
export const isPrimitive = (value: unknown): boolean => Object(value) !== value;

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** The type that an object's tag names, such as `Uint8Array`. */
export const typeNameOf = (value: unknown): string => tagOf(value).slice('[object '.length, -1);

export const prototypeOf = (value: object): Fields | null =>
  Object.getPrototypeOf(value) as Fields | null;

/** A proxy can fake an endless chain of prototypes. */
const LONGEST_CHAIN = 100;

/** An object and its prototypes. */
export function chainOf(value: object): object[] {
  const chain = [];
  let link: object | null = value;
  while (link && chain.length < LONGEST_CHAIN) {
    chain.push(link);
    link = prototypeOf(link);
  }
  return chain;
}

/** The name of an object's class, or `''`. */
export const classNameOf = (value: object): string =>
  (value.constructor as { name?: string } | undefined)?.name ?? '';

export const hasMethods = (value: object, ...names: string[]): boolean =>
  names.every((name) => name in value && typeof (value as Fields)[name] === 'function');

/** Runs a test that a getter or a proxy can make throw, which means no. */
export function testSafely<T>(test: (value: T) => unknown, value: T): boolean {
  try {
    return !!test(value);
  } catch {
    return false;
  }
}
