// All that the layers above may use of the engine.

// For the factories.
export { asyncChunksOf } from './async/chunks.js';
export { createCallback } from './callback/callback.js';
export { copyValue } from './copy.js';
export { compileRules, type Rules } from './rules.js';
export { chunksOf, stringifyValue, stringifyWithReplacer } from './text/write.js';

// For the ready-made replacers and the loggers' adapters.
export type { LoggerHooks } from './call.js';
export { anyRedaction, type Redaction } from './container.js';
export { copyField } from './copy.js';
export { trim } from './limits/trim.js';
export { redactMoved, type Move } from './moves.js';
export { readyMade } from './scope.js';
export { isPlainKey } from './shortcuts.js';
export { isTakenBy, siteOf, type Site } from './site.js';

// For the secret filter.
export type { Container, Parent } from './container.js';
export { placeFor } from './moves.js';
export { compileKeyTest, compileRedaction, nameOf } from './redaction.js';
export { hasSecretFilter, SECRET_FILTER } from './secret-filter.js';
export type { FilteredCall, SecretFilter } from './secret-filter.js';
