import { createStringify } from '../create-stringify.js';
import { byteLength } from '../engine/max-bytes.js';
import { fail } from '../errors.js';
import { nativeStringify } from '../native.js';
import type { Settings } from './options.js';

export function writeEncoded(encoded: unknown): string {
  try {
    return nativeStringify(encoded);
  } catch {
    // Tags add levels, which can overflow native's stack inside our ceiling.
    return createStringify({ maxDepth: Infinity, maxBytes: Infinity })(encoded)!;
  }
}

export function checkSize(text: string, { maxBytes }: Settings): string {
  if (text.length * 3 > maxBytes && (text.length > maxBytes || byteLength(text) > maxBytes)) {
    fail(`past the ceiling of ${maxBytes} bytes; the option maxBytes changes it`, RangeError);
  }
  return text;
}
