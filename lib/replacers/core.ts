import type { Options } from '../options/types.js';
import { attachmentReplacer } from './attachment.js';
import { bigIntReplacer } from './bigint.js';
import type { CoreReplacer } from './core-replacer.js';
import { errorReplacer } from './error.js';
import { mapReplacer } from './map.js';
import { setReplacer } from './set.js';

/** The core replacers that the options leave on, in the order in which they are asked. */
export const coreReplacersFor = (options: Options): CoreReplacer[] =>
  [
    attachmentReplacer,
    options.useErrorReplacer !== false && errorReplacer,
    options.useMapReplacer !== false && mapReplacer,
    options.useSetReplacer !== false && setReplacer,
    options.useBigIntReplacer !== false && bigIntReplacer,
  ].filter((replacer) => replacer !== false);
