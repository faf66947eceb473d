import { reject } from '../check-options.js';
import type { Key } from '../path.js';
import { keyAsText } from '../replacers/map.js';
import type { Frame } from './frame.js';
import { LONGEST_CACHED_KEY, MOST_CACHED_KEYS } from './thresholds.js';

/** The keys of a path, last first. `undefined` is the wildcard. */
type Pattern = (string | undefined)[];

const looseName = (key: string): string => key.toLowerCase().replace(/[-_]/g, '');

function parsePath(path: string): Pattern {
  const pattern: Pattern = [];
  const rest = `.${path}`.replace(
    /\.([^.[\]]+)|\.?\[(?:(["'])(.*?)\2|([^[\]"']+))]/gy,
    (_segment, dotted?: string, _quote?: string, quoted?: string, bracketed?: string) => {
      const name = dotted ?? bracketed;
      pattern.unshift(name === '*' ? undefined : (name ?? quoted));
      return '';
    },
  );
  if (rest) reject('option redact', 'a path like a[*].b', path);
  return pattern;
}

/** In a Map written as pairs, the second item of a pair goes by the first. */
const entryName = (pair: Frame, key: Key): string | undefined =>
  +key === 1 ? keyAsText(pair.source[0]) : undefined;

/** A path may go through a Map that is written as pairs by an entry's key, or by positions. */
function matches(pattern: Pattern, index: number, parent: Frame, key: Key): boolean {
  const above = parent.parent;
  if (!above || index === pattern.length) return !above && index === pattern.length;
  const step = (name: string | undefined, from: Frame) =>
    (pattern[index] ?? name) === name && matches(pattern, index + 1, from.parent!, from.key);
  return (
    step(String(key), parent) || (above.pairs && +key === 1 && step(entryName(parent, key), above))
  );
}

/** Returns a test for whether the child of `parent` called `key` is hidden. */
export function compileRedaction(
  redact: readonly (string | RegExp)[],
): (parent: Frame, key: Key) => boolean {
  const patterns: Pattern[] = [];
  const keyTests = redact.map((rule): ((key: string) => boolean) => {
    if (typeof rule !== 'string') {
      // Without these flags a RegExp keeps no position between keys.
      const expression = new RegExp(rule, rule.flags.replace(/[gy]/g, ''));
      return (key) => expression.test(key);
    }
    if (!/^\*$|[.[\]]/.test(rule)) return (key) => looseName(key) === looseName(rule);
    patterns.push(parsePath(rule));
    return (key) => key === rule;
  });
  const verdicts = new Map<string, boolean>();

  function isHiddenKey(key: string): boolean {
    let verdict = verdicts.get(key);
    if (verdict === undefined) {
      verdict = keyTests.some((test) => test(key));
      if (verdicts.size > MOST_CACHED_KEYS) verdicts.clear();
      if (key.length < LONGEST_CACHED_KEY) verdicts.set(key, verdict);
    }
    return verdict;
  }

  return (parent, key) => {
    const name = parent.parent!.pairs ? entryName(parent, key) : key;
    if (typeof name === 'string' && isHiddenKey(name)) return true;
    // A pair is not a value of the data: its second item is.
    for (const pattern of patterns)
      if (!parent.pairs && matches(pattern, 0, parent, key)) return true;
    return false;
  };
}
