import { isBuffer } from '../values/buffers.js';
import { isObject, passes } from '../values/objects.js';
import { isStream } from '../values/streams.js';
import type { PrimitiveReplacer } from './core-replacer.js';

/** Writes a Buffer or a stream inside an error as a short label, as serialize-error does. */
export const attachmentReplacer: PrimitiveReplacer = {
  gives: 'primitive',
  canHandle: (value, isInsideError) =>
    isInsideError && isObject(value) && (isBuffer(value) || passes(isStream, value)),
  replace: (value) => (isBuffer(value) ? '[object Buffer]' : '[object Stream]'),
};
