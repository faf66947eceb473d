import { reject } from '../check-options.js';
import type { Key } from '../path.js';
import { keyAsText } from '../replacers/map.js';
import type { Frame } from './frame.js';
import { memoizeByKey } from './key-cache.js';

/** Whether the child of `parent` called `key` is hidden. */
export type Redaction = (parent: Frame, key: Key) => boolean;

/** The keys of a path. `null` is the wildcard. */
type Pattern = (string | null)[];

const looseName = (key: string): string => key.toLowerCase().replace(/[-_]/g, '');

function parsePath(path: string): Pattern {
  const segment = /(?:^|(?!^)\.)([^.[\]]+)|(?:(?!^)\.)?\[(?:(["'`])(.*?)\2|([^[\]"'`]+))]/y;
  const pattern: Pattern = [];
  while (segment.lastIndex < path.length) {
    const match: (string | undefined)[] | null = segment.exec(path);
    if (!match) reject('option redact', 'paths like a.b, a[*].b or a["b.c"]', path);
    const unquoted = match[1] ?? match[4];
    pattern.push(unquoted === '*' ? null : (unquoted ?? match[3]!));
  }
  return pattern;
}

const isPair = (frame: Frame): boolean => frame.parent!.pairs;

/** With `byEntry`, a Map written as pairs counts as one step, named by the entry's key. */
function matches(pattern: Pattern, parent: Frame, key: Key, byEntry: boolean): boolean {
  for (let index = pattern.length - 1; index >= 0; index--) {
    if (parent.level === 0) return false;
    let name: string | undefined = String(key);
    if (byEntry && isPair(parent)) {
      if (name !== '1') return false;
      name = keyAsText(parent.source[0]);
      parent = parent.parent!;
    }
    if (pattern[index] !== null && pattern[index] !== name) return false;
    key = parent.key;
    parent = parent.parent!;
  }
  return parent.level === 0;
}

export function compileRedaction(redact: readonly (string | RegExp)[]): Redaction {
  const names = new Set<string>();
  const expressions: RegExp[] = [];
  const paths: string[] = [];
  for (const rule of redact) {
    // Without these flags a RegExp keeps no position between keys.
    if (typeof rule !== 'string')
      expressions.push(new RegExp(rule, rule.flags.replace(/[gy]/g, '')));
    else if (rule === '*' || /[.[\]]/.test(rule)) paths.push(rule);
    else names.add(looseName(rule));
  }
  const patterns = paths.map(parsePath);
  const isHiddenKey = memoizeByKey(
    (key) =>
      expressions.some((expression) => expression.test(key)) ||
      names.has(looseName(key)) ||
      paths.includes(key),
  );

  return (parent, key) => {
    // A pair is not a value of the data: its second item is.
    if (parent.pairs) return false;
    const name = isPair(parent)
      ? String(key) === '1'
        ? keyAsText(parent.source[0])
        : undefined
      : key;
    if (typeof name === 'string' && isHiddenKey(name)) return true;
    for (const pattern of patterns) {
      if (matches(pattern, parent, key, true) || matches(pattern, parent, key, false)) return true;
    }
    return false;
  };
}
