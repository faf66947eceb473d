// What writing and reading share. Users store this format: see docs/reversible.md before a change.
import { shorten } from '../values/markers.js';
import { nativeStringify } from '../values/native.js';
import type { Fields } from '../values/objects.js';

/** The key that marks an object as a tag rather than data. */
export const TAG = '~type';

const BLANK_TAG: Fields = { [TAG]: '', value: null };

/** A copy, as V8 learns to put a literal's objects in old space, where they are slow to collect. */
export function tagged(type: string, value: unknown): Fields {
  const tag = { ...BLANK_TAG };
  tag[TAG] = type;
  tag.value = value;
  return tag;
}

/** Text from the input, for a message. */
export const quote = (text: string): string => nativeStringify(shorten(text, 60));

/** A fault in one value, to which the walker adds the path. */
export class Fault extends Error {}

export function expect(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Fault(`expected ${what}`);
}
