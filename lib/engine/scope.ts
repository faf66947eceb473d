// What each rule of ours is about. The shortcuts go by this, and too wide a scope only costs time.
import type { Replacer } from '../options/types.js';
import { memoizeByKey } from '../values/memoize.js';
import type { Container } from './container.js';

/** What a rule for redaction must be asked about. */
export interface Scope {
  /** The fields of this name. The answer is cached. */
  readonly key: (key: string) => boolean;
  /** This string, wherever it stands. */
  readonly text?: (text: string) => boolean;
  /** Every child of this container. */
  readonly children: (container: Container) => boolean;
}

// Registered, so that options from the ESM copy work with the CJS one.
const READY_MADE = Symbol.for('smart-replacer.ready-made');
const SEES_ALL_IN_ERRORS = Symbol.for('smart-replacer.sees-all-in-errors');

/**
 * Marks a replacer of ours, which takes no plain data but the plain objects with one of `keys`. With
 * `seesAllInErrors`, it is also offered each value inside an error.
 */
export const readyMade = (
  replacer: Replacer,
  keys: readonly string[] = [],
  { seesAllInErrors = false } = {},
): Replacer =>
  Object.defineProperties(replacer, {
    [READY_MADE]: { value: keys },
    [SEES_ALL_IN_ERRORS]: { value: seesAllInErrors },
  });

export const isReadyMade = (
  replacer: Replacer,
): replacer is Replacer & { [READY_MADE]: string[] } => READY_MADE in replacer;

type Test<T> = ((subject: T) => boolean) | undefined;

const anyOf = <T>(tests: Test<T>[]): Test<T> =>
  tests.reduce(
    (one, other) => (one && other ? (subject) => one(subject) || other(subject) : (one ?? other)),
    undefined,
  );

/** Each test is `undefined` where no rule has one. */
export function uniteScopes(custom: readonly Replacer[], scopes: readonly (Scope | undefined)[]) {
  const readyMadeKeys = custom.filter(isReadyMade).flatMap((replacer) => replacer[READY_MADE]);
  const usersReplacers = custom.filter((replacer) => !isReadyMade(replacer));
  const rest: readonly Replacer[] = custom.slice(usersReplacers.length);
  const key = anyOf(scopes.map((scope) => scope?.key));
  return {
    /** These are offered every value. */
    usersReplacers,
    /** The ready-made replacers, if they all come after those, as they usually do. */
    trailingReadyMade: rest.some((each) => usersReplacers.includes(each)) ? undefined : rest,
    readyMadeKeys,
    seesAllInErrors: custom.some((replacer) => Reflect.get(replacer, SEES_ALL_IN_ERRORS)),
    /** It also covers the keys that assignment cannot copy, so that one lookup answers both. */
    key:
      key &&
      memoizeByKey((name) => key(name) || readyMadeKeys.includes(name) || name in Object.prototype),
    text: anyOf(scopes.map((scope) => scope?.text)),
    children: anyOf(scopes.map((scope) => scope?.children)),
  };
}
