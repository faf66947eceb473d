import { fitsIn } from '../engine/index.js';
import { fail } from '../values/failures.js';
import type { Settings } from './options.js';

export function checkSize(text: string, { maxBytes }: Settings): string {
  if (!fitsIn(text, maxBytes)) {
    fail(`past the ceiling of ${maxBytes} bytes; the option maxBytes changes it`, RangeError);
  }
  return text;
}
