import { readyMade } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { binaryTypeOf } from '../../values/buffers.js';
import { testSafely, tagOf, type Fields } from '../../values/objects.js';
import { mayBeClassInstance } from '../../values/kinds.js';

const BYTE_HOLDERS = /^\[object (?:(?:Shared)?ArrayBuffer|Blob|File)]$/;

const holdsBytes = (value: Fields): boolean =>
  ArrayBuffer.isView(value) || BYTE_HOLDERS.test(tagOf(value));

function byteCountOf(value: Fields): number {
  try {
    return (value.byteLength ?? value.size) as number;
  } catch {
    // A `DataView` whose buffer is detached.
    return 0;
  }
}

/**
 * Writes a Buffer, typed array, `ArrayBuffer`, `DataView` or `Blob` as its type and size, such as
 * `"[Buffer: 1024 bytes]"`.
 */
export const binaryReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value) => mayBeClassInstance(value) && testSafely(holdsBytes, value),
  replace: (_key, value: Fields) => `[${binaryTypeOf(value)}: ${byteCountOf(value)} bytes]`,
});
