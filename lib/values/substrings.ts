// The search for one text inside another, where a client may have chosen both. On texts that nearly
// match, `indexOf`, `includes` and `replaceAll` take the product of the two lengths. These take the sum.

/** Native search compares at most this many characters at each position, which keeps it linear. */
const LONGEST_NATIVE = 16;

/** For each start of `part`, the length of the longest shorter start that it also ends with. */
function overlapsOf(part: string): Int32Array {
  const overlaps = new Int32Array(part.length);
  for (let index = 1, matched = 0; index < part.length; index++) {
    const code = part.charCodeAt(index);
    while (matched > 0 && code !== part.charCodeAt(matched)) matched = overlaps[matched - 1];
    if (code === part.charCodeAt(matched)) matched++;
    overlaps[index] = matched;
  }
  return overlaps;
}

/** The Knuth-Morris-Pratt search, which never goes back in `text`. */
function scanFor(text: string, part: string, from: number): number {
  const overlaps = overlapsOf(part);
  for (let index = from, matched = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    while (matched > 0 && code !== part.charCodeAt(matched)) matched = overlaps[matched - 1];
    if (code === part.charCodeAt(matched) && ++matched === part.length) return index + 1 - matched;
  }
  return -1;
}

/** `text.indexOf(part, from)`. `onScan` is told how many characters native could not rule out. */
export function indexOfText(
  text: string,
  part: string,
  from = 0,
  onScan?: (characters: number) => void,
): number {
  if (part.length <= LONGEST_NATIVE) return text.indexOf(part, from);
  if (part.length > text.length - from) return -1;
  const first = text.indexOf(part.slice(0, LONGEST_NATIVE), from);
  if (first < 0 || text.slice(first, first + part.length) === part) return first;
  const found = scanFor(text, part, first);
  onScan?.((found < 0 ? text.length : found + part.length) - first + part.length);
  return found;
}

export const includesText = (text: string, part: string): boolean => indexOfText(text, part) >= 0;

/** `text.replaceAll(part, () => replacement)`, but an empty part is found nowhere. */
export function replaceText(text: string, part: string, replacement: string): string {
  let result = '';
  let position = 0;
  let start = part ? indexOfText(text, part) : -1;
  for (; start >= 0; start = indexOfText(text, part, position)) {
    result += text.slice(position, start) + replacement;
    position = start + part.length;
  }
  return result + text.slice(position);
}
