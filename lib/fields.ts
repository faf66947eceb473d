import type { Fields } from './type-tests.js';

/** Adds an own field, also where assignment would reach a setter or a frozen prototype. */
export function setField(target: Fields, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      configurable: true,
      writable: true,
    });
  } else {
    target[key] = value;
  }
}

/** The keys in the order that an object would keep them: integer-like ones first. */
export const inObjectOrder = (keys: string[]): string[] =>
  keys.some((key) => key < ':')
    ? Object.keys(Object.fromEntries(keys.map((key) => [key, 0])))
    : keys;
