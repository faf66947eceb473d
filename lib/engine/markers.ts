export const CIRCULAR = '[Circular]';
export const REDACTED = '[Redacted]';

export const containerMarker = (isArray: boolean): string => (isArray ? '[Array]' : '[Object]');

export const moreMarker = (count: number, isArray: boolean): string =>
  `[${count} more ${isArray ? 'items' : 'keys'}]`;

/** The key of an object's `moreMarker`: `...`, with more dots if the data uses that key. */
export function moreKey(keys: readonly string[]): string {
  let key = '...';
  while (keys.includes(key)) key += '.';
  return key;
}

/** The first `length` code units of `text`, and a count of the rest of `total`. */
export function shorten(text: string, length: number, total = text.length): string {
  if (total <= length) return text;
  const splitsPair = text.codePointAt(length - 1)! > 0xffff;
  const kept = splitsPair ? length - 1 : length;
  return `${text.slice(0, kept)}...[${total - kept} more characters]`;
}
