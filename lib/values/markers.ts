// What is written in the place of something that is left out.

export const CIRCULAR = '[Circular]';
export const REDACTED = '[Redacted]';

export const unreadableMarker = (message: string): string => `[Unreadable: ${message}]`;

export const containerMarker = (isArray: boolean): string => (isArray ? '[Array]' : '[Object]');

export const moreMarker = (count: number, isArray: boolean): string =>
  `[${count} more ${isArray ? 'items' : 'keys'}]`;

/** The count in a `moreMarker`, or 0 for any other value. */
export function countInMarker(value: unknown): number {
  const match =
    typeof value === 'string' ? /^\[(\d{1,16}) more (?:items|keys)]$/.exec(value) : null;
  return match ? Number(match[1]) : 0;
}

/** The key of an object's `moreMarker`: `...`, with more dots if the data uses that key. */
export function moreKey(keys: readonly string[]): string {
  let key = '...';
  while (keys.includes(key)) key += '.';
  return key;
}

export const isMoreKey = (key: string): boolean => /^\.{3,}$/.test(key);

/** The first `length` code units of `text`, and a count of the rest of `total`. */
export function shorten(text: string, length: number, total = text.length): string {
  if (total <= length) return text;
  const splitsPair = text.codePointAt(length - 1)! > 0xffff;
  const kept = splitsPair ? length - 1 : length;
  return `${text.slice(0, kept)}...[${total - kept} more characters]`;
}

/** The reverse of `shorten`: how much of the text is data, and how long that was at first. */
export function lengthsOf(text: string): { kept: number; total: number } {
  const match = /\.{3}\[(\d{1,16}) more characters]$/.exec(text.slice(-40));
  const kept = text.length - (match ? match[0].length : 0);
  return { kept, total: kept + (match ? Number(match[1]) : 0) };
}

/** What replaces a secret inside text, where a censor that is a function cannot be asked. */
export const textOfCensor = (censor: unknown): string =>
  typeof censor === 'string' ? censor : REDACTED;
