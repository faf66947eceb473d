import { ofType } from './options/checks.js';
import type { Replacer, ReplacerContext } from './options/types.js';

/** A class whose instances have the type `T`, also if it is abstract or has a private constructor. */
export type ClassOf<T> =
  | (abstract new (...input: never[]) => T)
  | (CallableFunction & { prototype: T })
  | (NewableFunction & { prototype: T });

type Replace<T, Result = unknown> = (value: T, context: ReplacerContext) => Result;

/** A value of the type `any` fits this, and no class does. It would otherwise be taken for `BigInt`. */
type Untyped = { readonly isUntyped: never };

/** `ClassOf` infers `any` from a type that declares no `prototype`, such as `Buffer`. */
type UnlessAny<T> = 0 extends 1 & T ? never : unknown;
type WithoutPrototype<Class> = 'prototype' extends keyof Class ? never : unknown;

/** `NoInfer`, for TypeScript before 5.4. A list of replacers would make `T` `unknown`. */
type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** A result that is only data, as its fields. A user's declaration file may be unable to name its interface. */
type Nameable<Result> = Result extends object
  ? [Extract<Result[keyof Result], CallableFunction>] extends [never]
    ? { [Key in keyof Result]: Result[Key] }
    : Result
  : Result;

const PRIMITIVE_TYPES: readonly unknown[] = [BigInt, String, Number, Boolean, Symbol];

/**
 * Builds a typed replacer for the instances of one class and its subclasses. For `BigInt`,
 * `String`, `Number`, `Boolean` and `Symbol` it takes the primitives too.
 *
 * @example
 * replacerFor(Date, (date) => date.getTime());
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- An untyped class has untyped instances.
export function replacerFor<T = any>(
  type: ClassOf<T> & Untyped,
  replace: Replace<T>,
): Replacer<NotInferred<T>>;
// These have two type parameters, so that a call with one type argument passes over them.
export function replacerFor<T extends bigint, Result>(
  type: BigIntConstructor,
  replace: Replace<bigint, Result>,
): Replacer<NotInferred<T>, Nameable<Result>>;
export function replacerFor<T extends string, Result>(
  type: StringConstructor,
  replace: Replace<string, Result>,
): Replacer<NotInferred<T>, Nameable<Result>>;
export function replacerFor<T extends number, Result>(
  type: NumberConstructor,
  replace: Replace<number, Result>,
): Replacer<NotInferred<T>, Nameable<Result>>;
export function replacerFor<T extends boolean, Result>(
  type: BooleanConstructor,
  replace: Replace<boolean, Result>,
): Replacer<NotInferred<T>, Nameable<Result>>;
export function replacerFor<T extends symbol, Result>(
  type: SymbolConstructor,
  replace: Replace<symbol, Result>,
): Replacer<NotInferred<T>, Nameable<Result>>;
export function replacerFor<T, Result = unknown>(
  type: ClassOf<T> & UnlessAny<T>,
  replace: Replace<T, Result>,
): Replacer<T, Nameable<Result>>;
export function replacerFor<T, Class, Result = unknown>(
  type: Class & WithoutPrototype<Class> & (abstract new (...input: never[]) => T),
  replace: Replace<T, Result>,
): Replacer<T, Nameable<Result>>;
export function replacerFor<T, Result = unknown>(
  type: ClassOf<T>,
  replace: Replace<T, Result>,
): Replacer<T, Nameable<Result>>;
export function replacerFor(type: ClassOf<unknown>, replace: Replace<never>): Replacer {
  ofType('function')(type, 'the first argument of replacerFor');
  ofType('function')(replace, 'the second argument of replacerFor');
  const primitive = PRIMITIVE_TYPES.includes(type) ? type.name.toLowerCase() : undefined;
  return {
    canHandle: primitive
      ? (_key, value) => typeof value === primitive || value instanceof type
      : (_key, value) => value instanceof type,
    replace: (_key, value, context) => replace(value as never, context),
  };
}
