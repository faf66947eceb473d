// Joining many small strings costs more than all the rules together, so short pieces are written
// as bytes into one reusable buffer, and decoded a chunk at a time.
import { nativeStringify } from '../native.js';
import { CHUNK_BYTES, SHORT_STRING } from './thresholds.js';

// Room for a chunk, and for the pieces written before the next call of `outputLength`.
const bytes = new Uint8Array(2 * CHUNK_BYTES);
const decoder = globalThis.TextDecoder && new TextDecoder();
let position = 0;
let text = '';

function flush(): void {
  if (position === 0) return;
  const chunk = bytes.subarray(0, position);
  // Jest's jsdom environment has no TextDecoder. The bytes are ASCII.
  text += decoder ? decoder.decode(chunk) : String.fromCharCode(...chunk);
  position = 0;
}

/** Returns the text so far, and goes on from `next`. */
export function swapOutput(next: string): string {
  flush();
  const previous = text;
  text = next;
  return previous;
}

/** The length of the text so far. Call it before each value, as it also makes room for one. */
export function outputLength(): number {
  if (position > CHUNK_BYTES) flush();
  return text.length + position;
}

export function writeByte(code: number): void {
  bytes[position++] = code;
}

/** Writes text that needs no escaping. */
export function writeRaw(raw: string): void {
  const { length } = raw;
  let end = position;
  for (let index = 0; index < length; index++) {
    const code = raw.charCodeAt(index);
    if (code > 0x7f || length > SHORT_STRING) {
      flush();
      text += raw;
      return;
    }
    bytes[end++] = code;
  }
  position = end;
}

export function writeString(value: string): void {
  const { length } = value;
  if (length > SHORT_STRING) return writeRaw(nativeStringify(value));
  let end = position;
  bytes[end++] = 0x22;
  for (let index = 0; index < length; index++) {
    const code = value.charCodeAt(index);
    if (code < 0x20 || code > 0x7f) return writeRaw(nativeStringify(value));
    if (code === 0x22 || code === 0x5c) bytes[end++] = 0x5c;
    bytes[end++] = code;
  }
  bytes[end++] = 0x22;
  position = end;
}

/** Writes a whole number below 1e15, padded with zeros to `width`. */
function writeDigits(number: number, width: number): void {
  if (number >= 1e9) {
    writeDigits(Math.floor(number / 1e9), 0);
    number %= 1e9;
    width = 9;
  }
  // From here on the arithmetic stays in 32 bits.
  let digits = number | 0;
  let length = 1;
  for (let bound = 10; digits >= bound || length < width; bound *= 10) length++;
  for (let end = (position += length); length > 0; length--) {
    bytes[--end] = 0x30 + (digits % 10);
    digits = (digits / 10) | 0;
  }
}

/** Writes a finite number. Counts, timestamps, prices and durations need no string in between. */
export function writeNumber(value: number): void {
  const whole = Math.floor(value);
  for (let scale = 1, decimals = 0; decimals < 4; scale *= 10, decimals++) {
    // With at most 15 digits, the first decimal that reads back as the value is the shortest.
    const digits = Math.floor(value * scale + 0.5);
    if (value < 0 || digits >= 1e15 || digits / scale !== value) continue;
    writeDigits(whole, 0);
    if (decimals > 0) {
      writeByte(0x2e);
      writeDigits(digits - whole * scale, decimals);
    }
    return;
  }
  writeRaw(nativeStringify(value));
}
