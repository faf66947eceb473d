import type { PrimitiveReplacer } from './core-replacer.js';

/** Writes a BigInt as its decimal string. */
export const bigIntReplacer: PrimitiveReplacer<bigint> = {
  gives: 'primitive',
  canHandle: (value) => typeof value === 'bigint',
  replace: (value, context) => context.finishText(String(value)),
};
