// The fields that hold personal data by their names, and those that are exempt.
import { type Parent, type Redaction } from '../../../engine/index.js';
import { type Key } from '../../../values/path.js';
import { singularOf, wordsOf } from '../names/built-in.js';
import type { PersonalKind, Reason } from '../reasons.js';

/** Each tests the end of a name, as words with a space between them. */
const NAMES: Record<PersonalKind, RegExp> = {
  card: /\b(?:(?:credit ?|debit ?)?card|cc) ?(?:number|num|no)$|\b(?:(?:credit|debit) ?card|cvv|cvc|card security code)$/,
  email: /\be ?mail(?: ?address)?$/,
  iban: /\biban$/,
  ip: /\b(?:ip(?:v| ?addr(?:ess)?)?|remote ?addr(?:ess)?|forwarded for)$/,
  phone: /\b(?:(?:tele|cell)?phone|mobile)(?: ?(?:number|no))?$|\b(?:tel|msisdn)$/,
  ssn: /\b(?:ssn|social ?security ?number)$/,
};

export const PERSONAL_KINDS = Object.keys(NAMES) as readonly PersonalKind[];

export function personalReasonFor(
  name: string,
  kinds: readonly PersonalKind[],
): Reason | undefined {
  if (kinds.length === 0) return undefined;
  const words = wordsOf(name.slice(-200)).join(' ');
  const kind = kinds.find((each) => NAMES[each].test(words) || NAMES[each].test(singularOf(words)));
  return kind && { kind, rule: `a name for personal data: ${kind}` };
}

/** Whether a value is exempt: it is in a field that `allow` names, or is a version, as `1.2.3.4` can be. */
export function isPersonalAllowed(
  parent: Parent | undefined,
  key: Key,
  isAllowed: Redaction | undefined,
): boolean {
  if (typeof key === 'string' && /version$/i.test(key)) return true;
  for (; parent && isAllowed; key = parent.key, parent = parent.parent) {
    if (isAllowed(parent, key)) return true;
  }
  return false;
}
