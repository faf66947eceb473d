import { startCall } from '../engine/frame.js';
import { byteLength } from '../engine/max-bytes.js';
import { compileRules } from '../engine/rules.js';
import { NOT_CALLED, visitValue } from '../engine/step.js';
import { writeText } from '../engine/write-text.js';
import { fail } from '../errors.js';
import { nativeStringify } from '../native.js';
import type { Settings } from './options.js';

export function writeEncoded(encoded: unknown): string {
  try {
    return nativeStringify(encoded);
  } catch {
    // Tags add levels, which can overflow native's stack inside our ceiling.
    const rules = compileRules({ maxDepth: Infinity, maxBytes: Infinity });
    return writeText(visitValue(startCall(rules), '', encoded, NOT_CALLED))!;
  }
}

export function checkSize(text: string, { maxBytes }: Settings): string {
  if (text.length * 3 > maxBytes && (text.length > maxBytes || byteLength(text) > maxBytes)) {
    fail(`past the ceiling of ${maxBytes} bytes; the option maxBytes changes it`, RangeError);
  }
  return text;
}
