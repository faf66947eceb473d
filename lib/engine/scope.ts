// Most of a log line is plain data that no rule will touch. So each rule of ours says what it is
// about, and the walk takes a fast path through the rest.
import type { Replacer } from '../options/types.js';
import { memoizeByKey } from '../values/memoize.js';
import type { Container } from './container.js';

/**
 * The plain data that a rule must be asked about. Too wide a scope only costs time. Scalars other
 * than strings, and arrays, Dates, Maps and Sets as such, are in no scope.
 */
export interface Scope {
  /** Fields of this name, and the literals that have one. The answer is cached. */
  readonly key?: (key: string) => boolean;
  /** This string, wherever it stands. */
  readonly text?: (text: string) => boolean;
  /** Every child of this container. */
  readonly children?: (container: Container) => boolean;
}

// Registered, so that options from the ESM copy work with the CJS one.
const SCOPE = Symbol.for('smart-replacer.scope');

/** Gives a ready-made replacer its scope. It is still offered all that is not plain data. */
export const scoped = (scope: Scope, replacer: Replacer): Replacer =>
  Object.defineProperty(replacer, SCOPE, { value: scope });

/** `undefined` for a replacer of the user's, which is offered everything. */
export const scopeOf = (replacer: Replacer): Scope | undefined =>
  (replacer as { [SCOPE]?: Scope })[SCOPE];

type Test<T> = (subject: T) => boolean;

function anyOf<T>(tests: (Test<T> | undefined)[]): Test<T> {
  const [first, ...others] = tests.filter((test) => test !== undefined);
  if (others.length === 0) return first ?? (() => false);
  const rest = anyOf(others);
  return (subject) => first(subject) || rest(subject);
}

/** A field of such a name cannot be copied by assignment. */
const isInherited = (key: string): boolean => key in Object.prototype;

export function uniteScopes(scopes: readonly (Scope | undefined)[]): Required<Scope> {
  const keyTests = scopes.map((scope) => scope?.key);
  return {
    key: keyTests.some(Boolean) ? memoizeByKey(anyOf([isInherited, ...keyTests])) : isInherited,
    text: anyOf(scopes.map((scope) => scope?.text)),
    children: anyOf(scopes.map((scope) => scope?.children)),
  };
}
