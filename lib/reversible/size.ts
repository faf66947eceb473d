import { fail } from '../values/failures.js';
import { fitsIn } from '../values/size.js';
import type { Settings } from './options.js';

export function checkSize(text: string, { maxBytes }: Settings): string {
  if (!fitsIn(text, maxBytes)) {
    fail(`past the ceiling of ${maxBytes} bytes; the option maxBytes changes it`, RangeError);
  }
  return text;
}
