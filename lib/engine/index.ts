// All that the layers above may use of the engine.
export { Context, siteOf, startCall, type Site } from './call.js';
export { createCallback } from './callback/callback.js';
export { TO_JSON_NOT_RUN } from './callback/outer-replacer.js';
export { Container, EXTRA_REDACTION, isContainer } from './container.js';
export type { Parent, Redaction } from './container.js';
export { findReplacer } from './convert.js';
export { byteLength, fitsIn, sizeOf } from './limits/size.js';
export { trim } from './limits/trim.js';
export { lengthsOf, REDACTED, shorten, textOfCensor, unreadableMarker } from './markers.js';
export { convertChild, convertRoot } from './read.js';
export { compileKeyTest, compileRedaction, nameOf } from './redaction.js';
export { compileRules, type Rules } from './rules.js';
export { hasSecretFilter, SECRET_FILTER } from './secret-filter.js';
export type { FilteredCall, SecretFilter } from './secret-filter.js';
export { isReadyMade, readyMade } from './scope.js';
export { convertQuickly, isPlainKey } from './shortcuts.js';
export { copyOutcome, copyValue } from './walk.js';
export { isReplacerArgument, readSpace, stringifyValue, writeByHand, writeData } from './write.js';
