// The built-in names, with the user's `redact` and `personal` added and `allow` taken away.
import { compileKeyTest } from '../../../engine/index.js';
import { memoizeByKey } from '../../../values/memoize.js';
import { isObject } from '../../../values/objects.js';
import { personalReasonFor } from '../personal/names.js';
import { BY_REDACT, secretBy, type PersonalKind, type Reason } from '../reasons.js';
import { ruleForName, singularOf, type NameRule } from './built-in.js';

/** Where a name stands. A query is a kind of text. */
export type Setting = 'key' | 'text' | 'query';

/**
 * What a name says before a colon. After a `label` comes its value. After a `topic`, or an `action`
 * such as a function or a file, comes a reason as often. A `word` only ends like a name.
 */
export type NameKind = 'label' | 'topic' | 'action' | 'word';

export type SecretNames = ReturnType<typeof compileSecretNames>;

type Verdict =
  (Pick<NameRule, 'shows' | 'onlyIn'> & { reason: Reason; nameKind: NameKind }) | false;

/** What is missing should look missing. */
export const isBlank = (value: unknown): boolean =>
  value === '' || value === null || value === undefined || typeof value === 'boolean';

/** `pin` for `user[pin]`, `user.pin` or `--pin`. */
const lastPartOf = (name: string): string =>
  (name.split(/[.[\]/]/).findLast(Boolean) ?? name).replace(/^-+/, '');

/** A verb that is missing here costs the reason after `itsPassword:`, and shows nothing. */
const VERBS = `get set load read fetch find save store write send parse make create build generate add
  update change reset forgot refresh renew rotate revoke delete remove clear check verify validate
  compare confirm hash encrypt decrypt encode decode sign request require ensure handle resolve on`;
const ACTION = new RegExp(`^_*(?:${VERBS.replace(/\s+/g, '|')})(?:[A-Z]|_[a-z])`);
/** A file, or a phrase in a script without spaces. */
const NO_FIELD = /\.(?:json|pem|txt|data|enc)$|[\u3040-\ud7ff](?!passw)[a-z]+$/i;
/** Passwords, codes, headers and variables of the environment. */
const LABELS = [
  /(?:passw(?:or)?d|passphrase|passcode|pwd|otp|authorization|cookies?|^api_?key)\d*$/i,
  /^x-.|-key$|^private-token$/i,
  /^[A-Z]\w*-[A-Z]|^[A-Z\d]+_[A-Z\d_]+$/,
];

function kindOfName(name: string, isLabel: boolean): NameKind {
  const part = lastPartOf(name);
  if (ACTION.test(part) || NO_FIELD.test(name)) return 'action';
  return isLabel || LABELS.some((label) => label.test(part)) ? 'label' : 'topic';
}

export function compileSecretNames(
  redact: readonly (string | RegExp)[] = [],
  allow: readonly (string | RegExp)[] = [],
  personal: readonly PersonalKind[] = [],
) {
  const isRedacted = compileKeyTest(redact);
  const isAllowed = compileKeyTest(allow);
  /** Whether the rules only find a piece of a plain word, as `/id$/` does in `Invalid`. */
  const isByChance = (name: string) =>
    /^[A-Z]?[a-z]+$/.test(name) &&
    !ruleForName(name) &&
    !redact.some((rule) =>
      typeof rule === 'string' ? compileKeyTest([rule])(name) : name.match(rule)?.[0] === name,
    );

  const verdictFor = memoizeByKey((name): Verdict => {
    // Scripts without spaces run into a name.
    const spellings = [name, lastPartOf(name), lastPartOf(name.replace(/^.*[^\0-\x7f]/, ''))];
    if (spellings.some(isRedacted))
      return { reason: BY_REDACT, nameKind: isByChance(name) ? 'word' : kindOfName(name, true) };
    if (spellings.some(isAllowed)) return false;
    const rule = ruleForName(name);
    const reason = rule ? secretBy(`a name: ${rule.title}`) : personalReasonFor(name, personal);
    if (!reason) return false;
    // `emails: 3` is a count.
    const shows = (value: unknown) =>
      singularOf(name) !== name && /^\d{1,3}$/.test(isObject(value) ? '' : String(value));
    return { ...(rule ?? { shows }), reason, nameKind: kindOfName(name, !rule) };
  });

  return {
    hasOwn: redact.length + personal.length > 0,
    isAllowed,
    /** `undefined` for a name that marks nothing. Ask before the work of finding its value. */
    kindOfName: (name: string) => (verdictFor(name) || undefined)?.nameKind,
    /** Why this value is redacted, if it is. */
    marks(name: string, value: unknown, setting: Setting): Reason | undefined {
      const verdict = verdictFor(name);
      if (!verdict || isBlank(value)) return undefined;
      if (verdict.onlyIn && verdict.onlyIn !== setting && setting !== 'query') return undefined;
      return verdict.shows?.(value) ? undefined : verdict.reason;
    },
  };
}
