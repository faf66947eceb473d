import { DEPTH_CEILING, VALUE_CEILING } from '../options/ceilings.js';
import type { Options, Replacer } from '../options/types.js';
import { coreReplacersFor } from '../replacers/core.js';
import { isGuardSource } from './hiding/guard.js';
import { REDACTED } from './text/markers.js';
import { compileRedaction, scopeOfRedaction } from './hiding/redaction.js';
import { scopeOf, uniteScopes } from './scope.js';

/** Checked options with their defaults filled in, in the form that the engine reads. */
export type Rules = Readonly<ReturnType<typeof compileRules>>;

export function compileRules(options: Options) {
  const { replacers = [], redact = [], safe = false } = options;
  const { maxDepth, maxItems, maxStringLength, maxBytes } = options;

  const custom = replacers.filter((replacer) => !isGuardSource(replacer));
  const hidden = redact.filter((rule) => !isGuardSource(rule));
  const redaction = compileRedaction(hidden);
  const guardSource = ([...redact, ...replacers] as unknown[]).find(isGuardSource);
  const guard = guardSource?.createGuard(options);
  const isLossy =
    redact.length > 0 || [maxDepth, maxItems, maxStringLength, maxBytes].some(Number.isFinite);
  const checksBeforeReading = isLossy || safe || guard?.fields !== undefined;
  const isUsers = (replacer: Replacer) => !scopeOf(replacer);
  const firstReadyMade = custom.findIndex((replacer) => !isUsers(replacer));
  const leading = firstReadyMade < 0 ? custom : custom.slice(0, firstReadyMade);
  const trailing = custom.slice(leading.length);
  const hasUsersReplacers = custom.some(isUsers);

  return {
    /** Custom replacers run ahead of core replacers. The first match wins. */
    custom,
    /** The custom replacers up to the first ready-made one. They are offered every value. */
    leading,
    /** The rest, and those of them that are the user's and so are offered every value too. */
    trailing,
    trailingOfUser: trailing.filter(isUsers),
    hasUsersReplacers,
    core: coreReplacersFor(options),
    /** The plain data that any other rule is about. */
    scope: uniteScopes([...custom.map(scopeOf), scopeOfRedaction(hidden), guard?.scope]),
    knowsErrors: options.useErrorReplacer ?? true,
    errorStack: options.errorStack ?? true,
    onCircular: options.onCircular ?? 'mark',
    sortKeys: options.sortKeys ?? false,
    redaction,
    guard,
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
    /** Whether a child needs attention before it is read. */
    checksBeforeReading,
    /** Whether only the leading replacers and the core replacers can change anything. */
    hasOnlyReplacers: !checksBeforeReading && !guard && trailing.length === 0 && !options.sortKeys,
    /** Whether strings, booleans and finite numbers always stay as they are. */
    keepsScalars: !checksBeforeReading && !guard && !hasUsersReplacers,
  };
}
