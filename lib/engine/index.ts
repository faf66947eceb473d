// All that the layers above may use of the engine.
export { Context, siteOf, startCall, type LoggerHooks, type Site } from './call.js';
export { createCallback } from './callback/callback.js';
export { anyRedaction, Container, EXTRA_REDACTION } from './container.js';
export type { Parent, Redaction } from './container.js';
export { findReplacer } from './convert.js';
export { copyField, copyValue } from './copy.js';
export { byteLength, fitsIn, sizeOf } from './limits/size.js';
export { trim } from './limits/trim.js';
export { lengthsOf, REDACTED, shorten, textOfCensor, unreadableMarker } from './markers.js';
export { compileKeyTest, compileRedaction, nameOf } from './redaction.js';
export { compileRules, type Rules } from './rules.js';
export { isReadyMade, readyMade } from './scope.js';
export { hasSecretFilter, SECRET_FILTER } from './secret-filter.js';
export type { FilteredCall, SecretFilter } from './secret-filter.js';
export { isPlainKey } from './shortcuts.js';
export { chunksOf, isReplacerArgument, stringifyValue } from './text/write.js';
