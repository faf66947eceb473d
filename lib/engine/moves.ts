// A field that logging moves or renames is also redacted if a rule names its old place.
import { storedField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';
import { pathTo, type Key, type Path } from '../values/path.js';
import type { Parent, Redaction } from './container.js';

/** A field and all below it, at its new path and at the one that it was made from. */
export type Move = readonly [to: Path, from: Path];

/** The place of an object that the walk has not opened. */
export const placeFor = (parent: Parent | undefined, key: Key, source: Fields): Parent => ({
  parent,
  key,
  level: (parent?.level ?? 0) + 1,
  origin: source,
  source,
  role: undefined,
  inError: false,
});

/** Whether `value`, or anything on the way to it, would be redacted at `path` below `start`. */
export function redactsAlong(
  redacts: Redaction,
  start: Parent,
  path: Path,
  value: unknown,
): boolean {
  let { parent, key } = start;
  return path.some((name, index) => {
    parent = placeFor(parent, key, { [name]: index === path.length - 1 ? value : {} });
    key = name;
    return redacts(parent, name);
  });
}

const oldPathsOf = (moves: readonly Move[], path: Path): Path[] =>
  moves
    .filter(([to]) => to.every((key, index) => key === path[index]))
    .map(([to, from]) => [...from, ...path.slice(to.length)]);

/**
 * Redacts each field below `start` that `redacts` names at one of its old paths. `moves` is a list,
 * or a function from a path to its old ones.
 */
export function redactMoved(
  redacts: Redaction | undefined,
  moves: readonly Move[] | ((path: Path) => Path[]),
  start = placeFor(undefined, '', {}),
): Redaction | undefined {
  if (!redacts) return undefined;
  return (parent, key) => {
    const path = pathTo(parent, key).slice(start.level - 1);
    const oldPaths = typeof moves === 'function' ? moves(path) : oldPathsOf(moves, path);
    return oldPaths.some((old) =>
      redactsAlong(redacts, start, old, storedField(parent.source, key)),
    );
  };
}
