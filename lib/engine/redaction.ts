// The `redact` option: which children are redacted by name, pattern or path.
import { reject } from '../options/checks.js';
import { keyAsText } from '../replacers/map.js';
import { memoizeByKey } from '../values/memoize.js';
import { looseName, type Key } from '../values/path.js';
import { copyPattern } from '../values/kinds.js';
import type { Redaction, Parent } from './container.js';
import type { Scope } from './scope.js';

type Rule = string | RegExp;

/** The keys of a path, last first. `undefined` is the wildcard. */
type RulePath = (string | undefined)[];

/** `.name` */
const DOTTED = /\.([^.[\]]+)/;
/** `["x-y"]` or `['a.b']` */
const QUOTED = /\.?\[(["'])(.*?)\2]/;
/** `[0]` or `[*]` */
const BRACKETED = /\.?\[([^[\]"']+)]/;

const isPath = (rule: Rule): rule is string => typeof rule === 'string' && /^\*$|[.[\]]/.test(rule);

function parsePath(text: string, option: string): RulePath {
  const segment = new RegExp(`${DOTTED.source}|${QUOTED.source}|${BRACKETED.source}`, 'gy');
  const path: RulePath = [];
  let parsedLength = 0;
  for (const [whole, dotted, , quoted, bracketed] of `.${text}`.matchAll(segment)) {
    const name = dotted ?? bracketed;
    path.unshift(name === '*' ? undefined : (name ?? quoted));
    parsedLength += whole.length;
  }
  if (parsedLength <= text.length) reject(`option ${option}`, 'a path like a[*].b', text);
  return path;
}

/** The name that a child goes by. In a Map written as pairs, a value goes by its key. */
export function nameOf(parent: Parent, key: Key): Key | undefined {
  if (parent.parent?.role !== 'pairs') return key;
  return Number(key) === 1 ? keyAsText(parent.source[0]) : undefined;
}

function matches(path: RulePath, index: number, parent: Parent | undefined, key: Key): boolean {
  if (!parent || index === path.length) return !parent && index === path.length;
  const leadsThrough = (name: Key | undefined, holder: Parent) =>
    (path[index] === undefined || (name !== undefined && path[index] === String(name))) &&
    matches(path, index + 1, holder.parent, holder.key);
  if (leadsThrough(key, parent)) return true;
  // A path may go through a Map that is written as pairs by an entry's key too.
  const map = parent.parent;
  return map?.role === 'pairs' && Number(key) === 1 && leadsThrough(nameOf(parent, key), map);
}

function keyTestFor(rule: Rule): (key: string) => boolean {
  if (typeof rule !== 'string') {
    const pattern = copyPattern(rule, '');
    return (key) => pattern.test(key);
  }
  if (isPath(rule)) return (key) => key === rule;
  const name = looseName(rule);
  return (key) => looseName(key) === name;
}

/** Whether the rules name a key, wherever it stands. */
export function compileKeyTest(rules: readonly Rule[]): (key: string) => boolean {
  const tests = rules.map(keyTestFor);
  return (key) => tests.some((test) => test(key));
}

export function compileRedaction(rules: readonly Rule[], option = 'redact'): Redaction | undefined {
  if (rules.length === 0) return undefined;
  const isRedactedKey = memoizeByKey(compileKeyTest(rules));
  const paths = rules.filter(isPath).map((text) => parsePath(text, option));

  return (parent, key) => {
    const name = nameOf(parent, key);
    if (typeof name === 'string' && isRedactedKey(name)) return true;
    // A pair is not a value of the data: its second item is.
    if (paths.length === 0 || parent.role === 'pairs') return false;
    return paths.some((path) => matches(path, 0, parent, key));
  };
}

export function scopeOfRedaction(rules: readonly Rule[]): Scope | undefined {
  if (rules.length === 0) return undefined;
  const isNamed = compileKeyTest(rules);
  const lastKeys = rules.filter(isPath).map((text) => parsePath(text, 'redact')[0]);
  const endsInWildcard = lastKeys.includes(undefined);
  const reachesItems = endsInWildcard || lastKeys.some((key) => /^\d+$/.test(key!));
  return {
    key: (key) => endsInWildcard || lastKeys.includes(key) || isNamed(key),
    children: ({ keys }) => reachesItems && !keys,
  };
}
