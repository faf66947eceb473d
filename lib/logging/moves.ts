// A field that we move or rename is also redacted if a rule names its old place.
import {
  anyRedaction,
  EXTRA_REDACTION,
  type Parent,
  type Redaction,
  type Site,
} from '../engine/index.js';
import { storedField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';
import { pathTo, type Key } from '../values/path.js';

export type Path = readonly string[];

/** The other paths that a field goes by. */
export type SourcesOf = (path: Path) => Path[];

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

/** Whether `value`, or anything on the way to it, would be hidden at `path` below `start`. */
export function hidesAlong(hides: Redaction, start: Parent, path: Path, value: unknown): boolean {
  let { parent, key } = start;
  return path.some((name, index) => {
    parent = placeFor(parent, key, { [name]: index === path.length - 1 ? value : {} });
    key = name;
    return hides(parent, name);
  });
}

const ROOT = /* @__PURE__ */ placeFor(undefined, '', {});

/** Hides each field below `start` that `hides` would hide at one of its sources. */
export const redactMoved = (
  hides: Redaction | undefined,
  sourcesOf: SourcesOf,
  start = ROOT,
): Redaction | undefined =>
  hides &&
  ((parent, key) =>
    sourcesOf(pathTo(parent, key).slice(start.level - 1)).some((source) =>
      hidesAlong(hides, start, source, storedField(parent.source, key)),
    ));

/** A field and all below it, at its new path and at the one that it was made from. */
export type Move = readonly [to: Path, from: Path];

const followMoves =
  (moves: readonly Move[]): SourcesOf =>
  (path) =>
    moves
      .filter(([to]) => to.every((key, index) => key === path[index]))
      .map(([to, from]) => [...from, ...path.slice(to.length)]);

/** For logged objects that are written at these paths: the paths in a rule start at each of them too. */
export const redactUnder = (redaction: Redaction | undefined, ...paths: Path[]) =>
  redaction && redactMoved(redaction, followMoves(paths.map((path) => [path, []])));

/** All that could hide a field of the value that a replacer was called for. */
export const redactionAt = ({ call, parent }: Site): Redaction | undefined =>
  anyRedaction(call.rules.redaction, call.hooks?.loggerRedaction, parent?.extraRedaction);

/** Gives a replacer's result the redaction for the fields that it has moved. */
export function withMoves(result: Fields, site: Site | undefined, moves: readonly Move[]): Fields {
  const hides = site && moves.length > 0 && redactionAt(site);
  if (!hides) return result;
  const own = redactMoved(hides, followMoves(moves), placeFor(site.parent, site.key, result));
  const value = anyRedaction(site.parent?.extraRedaction, own);
  return Object.defineProperty(result, EXTRA_REDACTION, { value });
}

/** One value under two names is hidden under both, whichever of them a rule knows. */
export function aliases(one: Path, other: Path): Move[] {
  const there: Move = [one, other];
  return one.join() === other.join() ? [] : [there, [other, one]];
}
