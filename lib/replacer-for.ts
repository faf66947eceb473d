import { ofType } from './options/checks.js';
import type { Replacer, ReplacerContext } from './options/types.js';

/** A class whose instances have the type `T`, also if it is abstract or has a private constructor. */
export type ClassOf<T> =
  | (abstract new (...input: never[]) => T)
  | (CallableFunction & { prototype: T })
  | (NewableFunction & { prototype: T });

/**
 * Builds a typed replacer for the instances of one class and its subclasses.
 *
 * @example
 * replacerFor(Date, (date) => date.getTime());
 */
export function replacerFor<T>(
  type: ClassOf<T>,
  replace: (value: T, context: ReplacerContext) => unknown,
): Replacer<T> {
  ofType('function')(type, 'the first argument of replacerFor');
  ofType('function')(replace, 'the second argument of replacerFor');
  return {
    canHandle: (_key, value) => value instanceof type,
    replace: (_key, value, context) => replace(value, context),
  };
}
