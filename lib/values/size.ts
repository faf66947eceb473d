import { isRawJSON } from './kinds.js';
import { nativeStringify } from './native.js';
import { isObject } from './objects.js';

const BEYOND_ASCII = /[^\0-\x7f]/;
const NEEDS_CARE = /[^ !#-[\]-~]/;

/** The UTF-8 length of well-formed text. */
export function byteLength(text: string): number {
  let bytes = text.length;
  if (!BEYOND_ASCII.test(text)) return bytes;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isHalfOfPair = code >= 0xd800 && code <= 0xdfff;
    if (code >= 0x80) bytes += code < 0x800 || isHalfOfPair ? 1 : 2;
  }
  return bytes;
}

/** Whether text takes at most `maxBytes`. No code unit takes more than three. */
export const fitsIn = (text: string, maxBytes: number): boolean =>
  text.length * 3 <= maxBytes || (text.length <= maxBytes && byteLength(text) <= maxBytes);

/** Whether JSON writes text as it is, in a byte for each character. */
export const isVerbatim = (text: string): boolean => !NEEDS_CARE.test(text);

function sizeOfText(text: string, limit: number): number {
  return text.length > limit || isVerbatim(text)
    ? text.length + 2
    : byteLength(nativeStringify(text));
}

/** The bytes in the JSON text of plain data. It stops counting once it is past `limit`. */
export function sizeOf(data: unknown, limit: number): number {
  let size = 0;
  const pending = [data];
  while (pending.length > 0 && size <= limit) {
    const value = pending.pop();
    if (typeof value === 'string') {
      size += sizeOfText(value, limit);
    } else if (!isObject(value)) {
      size += String(value).length;
    } else if (isRawJSON(value)) {
      size += byteLength(value.rawJSON);
    } else {
      // Each key and each value is followed by a colon, a comma or the closing bracket.
      const before = pending.length;
      if (Array.isArray(value)) for (const item of value) pending.push(item);
      else for (const key of Object.keys(value)) pending.push(key, value[key]);
      size += 1 + Math.max(pending.length - before, 1);
    }
  }
  return size;
}
