import { DEPTH_CEILING, VALUE_CEILING } from '../options/ceilings.js';
import type { Options } from '../options/types.js';
import { coreReplacersFor } from '../replacers/core.js';
import { REDACTED } from '../values/markers.js';
import { compileRedaction, scopeOfRedaction } from './redaction.js';
import { uniteScopes } from './scope.js';
import { separateSecretFilter } from './secret-filter.js';

/** Checked options with their defaults filled in, in the form that the engine reads. */
export type Rules = Readonly<ReturnType<typeof compileRules>>;

export function compileRules(options: Options) {
  const { redact = [], safe = false } = options;
  const { maxDepth, maxItems, maxStringLength, maxBytes } = options;

  const { filter, custom, redacted } = separateSecretFilter(options);
  const isLossy =
    redact.length > 0 || [maxDepth, maxItems, maxStringLength, maxBytes].some(Number.isFinite);
  const mustReadFirst = isLossy || safe || filter?.fields !== undefined;
  const scope = uniteScopes(custom, [scopeOfRedaction(redacted), filter?.scope]);

  return {
    custom,
    core: coreReplacersFor(options),
    useBigIntReplacer: options.useBigIntReplacer ?? true,
    errorStack: options.errorStack ?? true,
    onCircular: options.onCircular ?? 'mark',
    onLoss: options.onLoss === 'ignore' ? undefined : options.onLoss,
    sortKeys: options.sortKeys ?? false,
    redaction: compileRedaction(redacted),
    filter,
    censor: options.censor ?? REDACTED,
    safe,
    maxDepth: maxDepth ?? DEPTH_CEILING,
    /** Whether passing `maxDepth` leaves a marker instead of throwing. */
    cutsDepth: safe || maxDepth !== undefined,
    maxItems: maxItems ?? Infinity,
    maxStringLength: maxStringLength ?? Infinity,
    maxBytes: maxBytes ?? Infinity,
    maxValues: maxBytes === undefined ? VALUE_CEILING : Infinity,
    /** Whether redaction or a limit can take data out. */
    isLossy,
    /** Whether a child may be left unread or may throw, so that native must not read it before us. */
    mustReadFirst,
    scope,
    /** Whether plain data outside an error is written just as it is. */
    leavesPlainData:
      !mustReadFirst && !filter && !options.sortKeys && scope.usersReplacers.length === 0,
    /** Only the test of the shortcuts turns this off. */
    useShortcuts: true,
  };
}
