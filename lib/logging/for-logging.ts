import { hasSecretFilter } from '../engine/index.js';
import { checkBoolean, CHECKS, checkSpace } from '../options/check-options.js';
import { accepting, checkOptions, listOf, ofType, type Check } from '../options/checks.js';
import type { Options, StringifyOptions } from '../options/types.js';
import { binaryReplacer } from './replacers/binary.js';
import { createCredentialReplacer, credentialReplacer } from './replacers/credential.js';
import { loggedErrorReplacer } from './replacers/errors.js';
import { eventReplacer } from './replacers/event.js';
import { httpReplacer } from './replacers/http.js';
import { emptyInstanceReplacer, labelReplacer } from './replacers/label.js';
import { withSecretFilter } from './secrets/filter.js';
import { checkSecrets, knownSecrets } from './secrets/known.js';
import { secretKeyPattern } from './secrets/names/built-in.js';
import { compileSecretNames } from './secrets/names/secret-names.js';
import { PERSONAL_KINDS } from './secrets/personal/names.js';
import type { MaskContext, PersonalKind } from './secrets/reasons.js';

/** The options of `forLogging`, `wrapPino`, `winstonFormat` and `wrapConsole`. */
export interface LoggingOptions extends Options {
  /**
   * Secrets to redact wherever they occur in text, keys included: strings, patterns, and objects such
   * as `process.env`, whose secrets are picked by their names and values when the options are made,
   * so load `.env` first. An object's numbers and booleans are skipped.
   * `undefined` and `''` are skipped, so an environment variable that is unset does no harm.
   * @default []
   */
  secrets?:
    | Readonly<Record<string, string | number | boolean | null | undefined>>
    | readonly (
        | string
        | RegExp
        | Readonly<Record<string, string | number | boolean | null | undefined>>
        | undefined
      )[]
    | undefined;
  /**
   * Names, patterns and paths, written as for `redact`, that the built-in names and `personal` must
   * not redact. `redact`, `secrets` and the known token formats still apply.
   * @default []
   */
  allow?: readonly (string | RegExp)[] | undefined;
  /**
   * The kinds of personal data to redact, by their form and by the usual field names. `true` is all.
   * @default false
   */
  personal?: boolean | readonly PersonalKind[] | undefined;
  /**
   * Returns what replaces a string or a number that the built-in rules, `secrets` or `personal`
   * redact, in a field or inside text. If it throws or returns no string, `[Redacted]` is written.
   * @default none, so that `censor` is used
   */
  mask?: ((text: string, context: MaskContext) => string) | undefined;
}

function checkPersonal(value: unknown, name: string): void {
  const isKind = (kind: unknown) => PERSONAL_KINDS.includes(kind as PersonalKind);
  if (typeof value !== 'boolean')
    listOf(accepting(`one of ${PERSONAL_KINDS.join(', ')}`, isKind))(value, name);
}

export const loggingChecks = (): Record<keyof LoggingOptions, Check> => ({
  ...CHECKS,
  secrets: checkSecrets,
  allow: CHECKS.redact,
  personal: checkPersonal,
  mask: ofType('function'),
});

/** A rule, and what it means to someone who comes from pino: ``'dob, a[`b`]'`` is two rules. */
function readingsOf(rule: string | RegExp): (string | RegExp)[] {
  if (typeof rule !== 'string') return [rule];
  const parts = rule.replace(/\[`([^`"]*)`]/g, '["$1"]').split(/,(?![^[]*])/);
  return [...new Set([rule, ...parts.map((part) => part.trim()).filter(Boolean)])];
}

/**
 * Returns options for logging, to pass to `createStringify` or another factory: `safe`, the
 * ready-made replacers, heuristic redaction of secrets in fields and text, `maxDepth: 16`, `maxItems: 200`,
 * `maxStringLength: 16_384` and `maxBytes: 250_000`.
 *
 * Your `replacers` run first, your `redact` adds to the list, and any other option overrides. Pass
 * them as the argument: `{ ...forLogging(), redact }` would replace the built-in names.
 *
 * @example
 * const toLine = createStringify(forLogging({ redact: ['ssn'], secrets: process.env }));
 */
export function forLogging(options?: LoggingOptions): Options;
export function forLogging(options?: LoggingOptions & StringifyOptions): StringifyOptions;
export function forLogging(options: LoggingOptions & StringifyOptions = {}): StringifyOptions {
  // The `create…` function checks whether it takes `space` or `monkeyPatchJSON`.
  checkOptions(options, { ...loggingChecks(), space: checkSpace, monkeyPatchJSON: checkBoolean });
  const {
    secrets: givenSecrets = [],
    allow: givenAllow = [],
    personal: givenKinds = false,
    mask,
    ...rest
  } = options;
  const {
    replacers = [],
    redact = [],
    safe = true,
    maxDepth = 16,
    maxItems = 200,
    maxStringLength = 16_384,
    maxBytes = 250_000,
  } = rest;
  const allow = givenAllow.flatMap(readingsOf);
  const names = redact.flatMap(readingsOf);
  const secrets = knownSecrets(
    givenSecrets,
    compileSecretNames(
      names.filter((rule) => !hasSecretFilter(rule)),
      allow,
    ),
  );
  const personal = givenKinds === true ? PERSONAL_KINDS : givenKinds || [];
  // Both lists carry this, so that it is not lost when the caller replaces one of them.
  const filterOptions = { secrets, allow, personal, mask };
  const hasOwnRules = !!mask || secrets.length + allow.length + personal.length > 0;
  return {
    ...rest,
    replacers: [
      ...replacers,
      httpReplacer,
      binaryReplacer,
      labelReplacer,
      eventReplacer,
      ...(rest.useErrorReplacer === false ? [] : [loggedErrorReplacer]),
      emptyInstanceReplacer,
      hasOwnRules ? createCredentialReplacer(filterOptions) : credentialReplacer,
    ],
    redact: [
      withSecretFilter(secretKeyPattern(), { ...filterOptions, redactsFields: true }),
      ...names,
    ],
    safe,
    maxDepth,
    maxItems,
    maxStringLength,
    maxBytes,
  };
}
