// All that the layers above may use of the engine.
export { startCall } from './call.js';
export { createCallback } from './callback/callback.js';
export { Container, isContainer, SCREEN, type Redaction, type Surroundings } from './container.js';
export { Context, siteOf, type Site } from './context.js';
export { convertChild, convertRoot, convertUnhidden } from './convert.js';
export { copyOutcome, copyValue } from './copy.js';
export { findCustom } from './find-replacer.js';
export { isGuardSource, type Guard, type GuardedCall, type GuardSource } from './hiding/guard.js';
export { compileKeyTest, compileRedaction, nameOf } from './hiding/redaction.js';
export { byteLength, fitsIn, sizeOf } from './limits/size.js';
export { trim } from './limits/trim.js';
export { NOT_CALLED } from './replace.js';
export { compileRules, type Rules } from './rules.js';
export { scoped, scopeOf } from './scope.js';
export { lengthsOf, REDACTED, shorten, textOfCensor, unreadableMarker } from './text/markers.js';
export { isReplacerArgument, stringifyValue } from './text/stringify.js';
export { readSpace, writeByHand, writeData } from './text/write.js';
