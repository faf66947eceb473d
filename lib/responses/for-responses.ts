import { checkBoolean, CHECKS, checkSpace } from '../options/check-options.js';
import { checkOptions } from '../options/checks.js';
import type { Exactly, Inferable, ReplacersOf } from '../options/inferred.js';
import type { AsyncStringifyOptions, ReplacerOptions } from '../options/types.js';
import { clientSafeReplacer } from './client-safe/replacer.js';

type AnyOptions = ReplacerOptions & AsyncStringifyOptions;

/**
 * Returns options for what a server sends, to pass to any `create…` function: `clientSafeReplacer`,
 * `onCircular: 'throw'` and `errorStack: false`. Together they keep the credentials of a failed
 * request, the data of a failed query, stack traces and mistakes such as `res.json(req)` from clients.
 *
 * Your `replacers` run first, and any other option overrides or passes through.
 *
 * @example
 * app.set('json replacer', createReplacerFunction(forResponses()));
 */
export function forResponses<Given extends Inferable<AnyOptions> = Record<never, never>>(
  options?: Exactly<Given, AnyOptions>,
): Omit<Given, 'replacers' | 'onCircular' | 'errorStack'> & {
  replacers: [...ReplacersOf<Given>, typeof clientSafeReplacer];
  onCircular: 'mark' | 'throw';
  errorStack: boolean;
};
export function forResponses(options: AnyOptions = {}): AnyOptions {
  // The `create…` function checks whether it takes `space`, `lines` or `monkeyPatchJSON`.
  checkOptions(options, {
    ...CHECKS,
    space: checkSpace,
    lines: checkBoolean,
    monkeyPatchJSON: checkBoolean,
  });
  const { replacers = [], onCircular = 'throw', errorStack = false } = options;
  return { ...options, replacers: [...replacers, clientSafeReplacer], onCircular, errorStack };
}
