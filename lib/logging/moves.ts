// A field that we move or rename is also redacted if a rule names its old place.
import { EXTRA_REDACTION, type Redaction, type Site, type Parent } from '../engine/index.js';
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

export function anyRedaction(...all: (Redaction | undefined | false)[]): Redaction | undefined {
  const redactions = all.filter((redaction) => !!redaction);
  if (redactions.length < 2) return redactions[0];
  return (parent, key) => redactions.some((hides) => hides(parent, key));
}

/** Whether `value`, or anything on the way to it, would be hidden at `path` below `start`. */
export function hidesAlong(hides: Redaction, start: Parent, path: Path, value: unknown): boolean {
  let { parent, key } = start;
  return path.some((name, index) => {
    parent = placeFor(parent, key, { [name]: index === path.length - 1 ? value : {} });
    key = name;
    return hides(parent, name);
  });
}

/** Hides each field below `start` that `hides` would hide at one of its sources. */
const redactMoved =
  (hides: Redaction, start: Parent, sourcesOf: SourcesOf): Redaction =>
  (parent, key) =>
    sourcesOf(pathTo(parent, key).slice(start.level - 1)).some((source) =>
      hidesAlong(hides, start, source, storedField(parent.source, key)),
    );

export const redactMovedAtRoot = (hides: Redaction | undefined, sourcesOf: SourcesOf) =>
  hides && redactMoved(hides, placeFor(undefined, '', {}), sourcesOf);

/** A field and all below it, at its new path and at the one that it was made from. */
export type Move = readonly [to: Path, from: Path];

export const followMoves =
  (moves: readonly Move[]): SourcesOf =>
  (path) =>
    moves
      .filter(([to]) => to.every((key, index) => key === path[index]))
      .map(([to, from]) => [...from, ...path.slice(to.length)]);

/** All that could hide a field of the value that a replacer was called for. */
export const redactionAt = (site: Site | undefined): Redaction | undefined =>
  anyRedaction(
    site?.call.rules.redaction,
    site?.call.loggerRedaction,
    site?.parent?.extraRedaction,
  );

/** Gives a replacer's result the screen for the fields that it has moved. */
export function withMoves(result: Fields, site: Site | undefined, moves: readonly Move[]): Fields {
  const hides = moves.length > 0 && redactionAt(site);
  if (!hides || !site) return result;
  const own = redactMoved(hides, placeFor(site.parent, site.key, result), followMoves(moves));
  return Object.defineProperty(result, EXTRA_REDACTION, {
    value: anyRedaction(site.parent?.extraRedaction, own),
  });
}

/** One value under two names is hidden under both, whichever of them a rule knows. */
export const aliases = (one: Path, other: Path): Move[] =>
  one.join() === other.join()
    ? []
    : [
        [one, other],
        [other, one],
      ];
