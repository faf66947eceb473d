// Rules out ordinary text in one pass, several times as fast as a pattern of all the hints.
import { COST, spend } from '../cost.js';

interface Hint {
  readonly word: string;
  readonly bit: number;
}

function isAt(word: string, bytes: Uint8Array, start: number, length: number): boolean {
  if (start < 0 || start + word.length > length) return false;
  // The start is known to be alike, so a difference shows sooner from the end.
  for (let index = word.length - 1; index >= 0; index--) {
    const code = bytes[start + index];
    const isCapital = code >= 0x41 && code <= 0x5a;
    if ((isCapital ? code + 0x20 : code) !== word.charCodeAt(index)) return false;
  }
  return true;
}

/** Reading a string costs several times as much per character as reading bytes, and this much to start. */
const SHORTEST_ENCODED = 48;
const SCRATCH_BYTES = 16_384;

/**
 * Takes lists of words, each of three or more characters. Returns a function that says which lists
 * have a word in a text, whatever its case: bit `n` of the answer stands for list `n`.
 */
export function compileHints(lists: readonly (readonly string[])[]): (text: string) => number {
  // These two are local, because V8 does not treat a bundle's top-level names as constants.
  /** Five bits tell the letters apart, whatever their case. Other characters may collide with them. */
  const fold = (code: number): number => code & 0x1f;
  const TRIGRAMS = 1 << 15;

  /** For any three characters, the position in `groups` of the hints that start with them, or 0. */
  const groupOf = new Uint8Array(TRIGRAMS);
  const groups: Hint[][] = [[]];
  let starts = 0;
  lists.forEach((words, list) => {
    for (const word of words) {
      const trigram = [...word.slice(0, 3)].reduce(
        (sum, each) => (sum << 5) | fold(each.charCodeAt(0)),
        0,
      );
      // A byte keeps the table small, so beyond 255 starts some share a group.
      groupOf[trigram] ||= (starts++ % 255) + 1;
      (groups[groupOf[trigram]] ??= []).push({ word: word.toLowerCase(), bit: 1 << list });
    }
  });

  function hintsIn(bytes: Uint8Array, length: number): number {
    const table = groupOf;
    let found = 0;
    let trigram = 0;
    for (let index = 0; index < length; index++) {
      trigram = ((trigram << 5) | fold(bytes[index])) & (TRIGRAMS - 1);
      if (table[trigram] === 0) continue;
      for (const { word, bit } of groups[table[trigram]]) {
        if (!isAt(word, bytes, index - 2, length)) continue;
        found |= bit;
        spend(COST.hint);
      }
    }
    return found;
  }

  const scratch = new Uint8Array(SCRATCH_BYTES);
  const encoder = typeof TextEncoder === 'function' ? new TextEncoder() : undefined;
  return (text) => {
    const { length } = text;
    const bytes = length * 3 <= SCRATCH_BYTES ? scratch : new Uint8Array(length * 3);
    if (encoder && length >= SHORTEST_ENCODED)
      return hintsIn(bytes, encoder.encodeInto(text, bytes).written);
    for (let index = 0; index < length; index++) bytes[index] = text.charCodeAt(index);
    return hintsIn(bytes, length);
  };
}
