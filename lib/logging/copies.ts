// We write more of an error than pino and winston do, such as the fields of its cause. Those may
// hold copies of a value that the logger's own settings hide.
import { isObject, type Fields } from '../values/objects.js';

/** A shorter text could be the same by chance. */
const SHORTEST_COPY = 6;

/** The strings in `data` that are no longer in their place in `redacted`. */
export function hiddenStrings(data: unknown, redacted: unknown): string[] {
  if (data === redacted) return [];
  if (typeof data === 'string') return data.length >= SHORTEST_COPY ? [data] : [];
  return Object.entries(isObject(data) ? data : {}).flatMap(([key, field]) =>
    hiddenStrings(field, isObject(redacted) ? redacted[key] : undefined),
  );
}

export function hideCopies(data: Fields, hidden: ReadonlySet<unknown>, marker: string): void {
  for (const [key, field] of Object.entries(data)) {
    if (isObject(field)) hideCopies(field, hidden, marker);
    else if (hidden.has(field)) data[key] = marker;
  }
}
