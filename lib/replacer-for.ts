import { ofType } from './options/checks.js';
import type { Replacer, ReplacerContext } from './options/types.js';

/** A class whose instances have the type `T`, also if it is abstract or has a private constructor. */
export type ClassOf<T> =
  | (abstract new (...input: never[]) => T)
  | (CallableFunction & { prototype: T })
  | (NewableFunction & { prototype: T });

type Replace<T> = (value: T, context: ReplacerContext) => unknown;

/** A value of the type `any` fits this, and no class does. It would otherwise be taken for `BigInt`. */
type Untyped = { readonly isUntyped: never };

/** `ClassOf` infers `any` from a type that declares no `prototype`, such as `Buffer`. */
type UnlessAny<T> = 0 extends 1 & T ? never : unknown;
type WithoutPrototype<Class> = 'prototype' extends keyof Class ? never : unknown;

const PRIMITIVE_TYPES: readonly unknown[] = [BigInt, String, Number, Boolean, Symbol];

/**
 * Builds a typed replacer for the instances of one class and its subclasses. For `BigInt`,
 * `String`, `Number`, `Boolean` and `Symbol` it takes the primitives too.
 *
 * @example
 * replacerFor(Date, (date) => date.getTime());
 */
export function replacerFor<T>(type: ClassOf<T> & Untyped, replace: Replace<T>): Replacer<T>;
export function replacerFor(type: BigIntConstructor, replace: Replace<bigint>): Replacer<bigint>;
export function replacerFor(type: StringConstructor, replace: Replace<string>): Replacer<string>;
export function replacerFor(type: NumberConstructor, replace: Replace<number>): Replacer<number>;
export function replacerFor(type: BooleanConstructor, replace: Replace<boolean>): Replacer<boolean>;
export function replacerFor(type: SymbolConstructor, replace: Replace<symbol>): Replacer<symbol>;
export function replacerFor<T>(type: ClassOf<T> & UnlessAny<T>, replace: Replace<T>): Replacer<T>;
export function replacerFor<T, Class>(
  type: Class & WithoutPrototype<Class> & (abstract new (...input: never[]) => T),
  replace: Replace<T>,
): Replacer<T>;
export function replacerFor<T>(type: ClassOf<T>, replace: Replace<T>): Replacer<T>;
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
