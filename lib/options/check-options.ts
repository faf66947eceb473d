import { isRegExp } from '../values/kinds.js';
import { accepting, limitFrom, listOf, ofType, withMethods, type Check } from './checks.js';
import type { Options } from './types.js';

export const checkBoolean = ofType('boolean');
export const checkSpace = /* @__PURE__ */ ofType('number', 'string');

/** The checks for the options that all the factories take. */
export const CHECKS: Record<keyof Options, Check> = {
  replacers: listOf(withMethods('canHandle', 'replace')),
  useErrorReplacer: checkBoolean,
  useMapReplacer: checkBoolean,
  useSetReplacer: checkBoolean,
  useBigIntReplacer: checkBoolean,
  errorStack: checkBoolean,
  onCircular: accepting('"mark" or "throw"', (value) => value === 'mark' || value === 'throw'),
  onLoss: accepting(
    '"ignore", "throw" or a function',
    (value) => value === 'ignore' || value === 'throw' || typeof value === 'function',
  ),
  sortKeys: checkBoolean,
  redact: listOf(
    accepting('a key, a path or a RegExp', (value) =>
      typeof value === 'string' ? value : isRegExp(value),
    ),
  ),
  censor: ofType('string', 'function'),
  safe: checkBoolean,
  maxDepth: limitFrom(1),
  maxItems: limitFrom(0),
  maxStringLength: limitFrom(0),
  maxBytes: limitFrom(256),
};
