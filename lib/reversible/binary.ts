import { expect } from './format.js';

type View = new (buffer: ArrayBuffer) => ArrayBufferView;

const optional = globalThis as {
  Buffer?: { from(buffer: ArrayBuffer): Uint8Array };
  Float16Array?: View;
};

const VIEWS: Record<string, View | undefined> = {
  DataView,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float16Array: optional.Float16Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

export const BINARY_TYPES = ['ArrayBuffer', 'Buffer', ...Object.keys(VIEWS)];

/** The most bytes handed to `String.fromCharCode` at once, as arguments go on the stack. */
const BATCH = 8192;

/** Base64 for the bytes that a view covers, and no others. */
export function encodeBytes(value: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
  let text = '';
  for (let start = 0; start < bytes.length; start += BATCH) {
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(start, start + BATCH),
    ) as string;
  }
  return btoa(text);
}

export function decodeBytes(type: string, base64: string): unknown {
  expect(base64.length % 4 === 0 && !/[^A-Za-z\d+/=]/.test(base64), 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  if (type === 'ArrayBuffer') return bytes.buffer;
  // A browser has no Buffer, and gets the Uint8Array that a Buffer is.
  if (type === 'Buffer') return optional.Buffer?.from(bytes.buffer) ?? bytes;
  const View = VIEWS[type];
  expect(View, `a runtime that has ${type}`);
  return new View(bytes.buffer);
}
