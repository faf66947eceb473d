// A field that logging moves or renames is also redacted if a rule names its old place.
import { redactMoved, type Move, type Redaction } from '../engine/index.js';
import type { Path } from '../values/path.js';

/** For logged objects that are written at these paths: the paths in a rule start at each of them too. */
export const redactUnder = (redaction: Redaction | undefined, ...paths: Path[]) =>
  redaction &&
  redactMoved(
    redaction,
    paths.map((path): Move => [path, []]),
  );

/** One value under two names is redacted under both, whichever of them a rule knows. */
export function aliases(one: Path, other: Path): Move[] {
  const there: Move = [one, other];
  return one.join() === other.join() ? [] : [there, [other, one]];
}
