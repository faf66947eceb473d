import { readyMade } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { holdsBytes, labelOfBytes } from '../../values/buffers.js';
import { mayBeClassInstance } from '../../values/kinds.js';
import { testSafely, type Fields } from '../../values/objects.js';

/**
 * Writes a Buffer, typed array, `ArrayBuffer`, `DataView` or `Blob` as its type and size, such as
 * `"[Buffer: 1024 bytes]"`.
 */
export const binaryReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value) => mayBeClassInstance(value) && testSafely(holdsBytes, value),
  replace: (_key, value: Fields) => labelOfBytes(value),
});
