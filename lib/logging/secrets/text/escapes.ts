// Text inside a string, a URL or HTML is searched again with one layer of escapes taken off.
import { COST, spend } from '../cost.js';
import { anyOf, joinPattern, type Find } from './spans.js';

/* eslint-disable no-control-regex -- A colour code starts with ESC. */

export const MAY_BE_ESCAPED = /[\\%&\x1b]/;
/** `\"`, `\n` or `\u0026` */
export const IN_STRING = /\\(?:["'`\\/nrt]|u00[2-7][\da-fA-F])/g;
/** `%3D`, in ASCII only as the rules need no more, or `&amp;` */
export const IN_URL_OR_HTML = /%[0-7][\da-fA-F]|&(?:amp|quot|lt|gt|#39);/g;
export const ANY_ESCAPE = joinPattern('g', anyOf(IN_STRING, IN_URL_OR_HTML));
/** A terminal's colour code, as it is or as JSON and `inspect` write it. It stands for nothing. */
export const COLOUR = /(?:\x1b|\\{1,2}(?:u001b|x1b))\[[\d;]{0,40}[mK]/gi;

const NAMED: Partial<Record<string, string>> = {
  '\\n': '\n',
  '\\r': '\r',
  '\\t': '\t',
  '&amp;': '&',
  '&quot;': '"',
  '&lt;': '<',
  '&gt;': '>',
  '&#39;': "'",
};

const characterFor = (escape: string): string =>
  NAMED[escape] ??
  (escape.length === 2 ? escape[1] : String.fromCharCode(parseInt(escape.slice(-2), 16)));

/** What `find` finds in a text once its `escapes` are off, or `undefined` if it has none. */
export function findUnescaped(escaped: string, escapes: RegExp, find: Find) {
  /** For each escape: the position after it in the new text, and how much shorter that is by then. */
  const positions: number[] = [];
  const savings = [0];
  const text = escaped.replace(escapes, (escape, offset: number) => {
    const character = escapes === COLOUR ? '' : characterFor(escape);
    savings.push(savings[positions.length] + escape.length - character.length);
    positions.push(offset + escape.length - savings.at(-1)!);
    return character;
  });
  if (positions.length === 0) return undefined;
  spend(COST.layer * text.length + COST.escape * positions.length);

  /** A binary search for what the escapes up to a position have saved. */
  function savedBy(position: number): number {
    let [low, high] = [0, positions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positions[middle] <= position) low = middle + 1;
      else high = middle;
    }
    return savings[low];
  }
  // A colour code at either end of a span stays.
  const last = escapes === COLOUR ? 1 : 0;
  return find(text).map(({ start, end, reason }) => ({
    start: start + savedBy(start),
    end: end + savedBy(end - last),
    reason,
  }));
}
