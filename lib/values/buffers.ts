// Buffers and streams, by their shape, as `lib/` imports nothing from Node.
import { hasMethods, tagOf, typeNameOf, type Fields } from './objects.js';

export const isBuffer = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && hasMethods(value, 'readUInt8');

/** The name of a built-in type, with a Buffer told apart from the Uint8Array that it is. */
export const binaryTypeOf = (value: object): string =>
  isBuffer(value) ? 'Buffer' : typeNameOf(value);

export function hasStockToJSON(buffer: object): boolean {
  const { Buffer } = globalThis as { Buffer?: { prototype: Fields } };
  return !!Buffer && (buffer as Fields).toJSON === Buffer.prototype.toJSON;
}

/** What a Buffer's `toJSON` gives, with an array that reads the bytes instead of copying them. */
export function lazyBufferJSON(buffer: Uint8Array): Fields {
  const isInBuffer = (key: PropertyKey) => key === 'length' || Object.hasOwn(buffer, key);
  const data = new Proxy([], {
    has: (array, key) => isInBuffer(key) || key in array,
    get: (array, key): unknown => Reflect.get(isInBuffer(key) ? buffer : array, key),
  });
  return { type: 'Buffer', data };
}

/** True for Node's streams and sockets, and for web streams. */
export const isStream = (value: object): boolean =>
  ('pipe' in value && hasMethods(value, 'pipe', 'on')) || tagOf(value).endsWith('ableStream]');

const BYTE_HOLDERS = /^\[object (?:(?:Shared)?ArrayBuffer|Blob|File)]$/;

export const holdsBytes = (value: Fields): boolean =>
  ArrayBuffer.isView(value) || BYTE_HOLDERS.test(tagOf(value));

function byteCountOf(value: Fields): number {
  try {
    return (value.byteLength ?? value.size) as number;
  } catch {
    // A `DataView` whose buffer is detached.
    return 0;
  }
}

export const labelOfBytes = (value: Fields): string =>
  `[${binaryTypeOf(value)}: ${byteCountOf(value)} bytes]`;
