// Personal data that its own form gives away. Where a form has a check, the text must pass it.
import type { PersonalKind } from '../reasons.js';
import { type TextRule } from '../text/rule.js';
import { endOf, readAt, type Span } from '../text/spans.js';

export interface PersonalForm extends TextRule {
  readonly kind: PersonalKind;
  /** A cheap test that every text with the form passes, also where it is escaped. */
  readonly hint: RegExp;
}

const wholeOf = (match: RegExpExecArray): Span => ({ start: match.index, end: endOf(match) });
const wholeIf = (test: (text: string) => boolean) => (match: RegExpExecArray) =>
  test(match[0]) ? wholeOf(match) : undefined;

const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** The issuers' prefixes and lengths. Of the rare 19 digits, too many ids would pass unless grouped. */
const ISSUERS = [
  /^4\d{15}(?:\d{3})?$/, // Visa
  /^(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}$/, // Mastercard
  /^3[47]\d{13}$/, // American Express
  /^(?:6011|64[4-9]\d|65\d\d|62\d\d)\d{12}(?:\d{3})?$/, // Discover and UnionPay
  /^81(?:[0-6]\d|7[01])\d{12}(?:\d{3})?$/, // UnionPay
  /^220[0-4]\d{12}(?:\d{3})?$/, // Mir
  /^(?:5[06-9]|6[37])\d{14}(?:\d{3})?$/, // Maestro
  /^35(?:2[89]|[3-8]\d)\d{12}$/, // JCB
  /^3(?:0[0-5]|[689]\d)\d{11}(?:\d\d)?$/, // Diners Club
];

function passesLuhn(digits: string): boolean {
  const weighted = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return weighted.reduce((sum, each) => sum + (each > 9 ? each - 9 : each), 0) % 10 === 0;
}

const isCard = (digits: string): boolean =>
  ISSUERS.some((issuer) => issuer.test(digits)) && passesLuhn(digits);

function locateCard(match: RegExpExecArray): Span | undefined {
  if (isCard(digitsOf(match[0]))) return wholeOf(match);
  // The last group may be a security code.
  const shorter = match[0].replace(/[ -]\d{3}$/, '');
  return isCard(digitsOf(shorter))
    ? { start: match.index, end: match.index + shorter.length }
    : undefined;
}

/** The countries whose IBANs have each length. */
const IBAN_COUNTRIES: Record<number, string> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};

function locateIban({ index, input, 0: opening }: RegExpExecArray): Span | undefined {
  const length = Object.entries(IBAN_COUNTRIES).find(([, all]) =>
    all.includes(opening.slice(0, 2)),
  )?.[0];
  const text =
    length &&
    new RegExp(`^(?:[A-Z\\d] ?){${Number(length) - 1}}[A-Z\\d](?![a-zA-Z\\d])`).exec(
      input.slice(index, index + 70),
    )?.[0];
  if (!text) return undefined;
  const compact = text.replaceAll(' ', '');
  const number = [...compact.slice(4), ...compact.slice(0, 4)]
    .map((each) => parseInt(each, 36))
    .join('');
  return BigInt(number) % 97n === 1n ? { start: index, end: index + text.length } : undefined;
}

/** The search starts from the `@`, as going back from there is bounded. */
function locateEmail(match: RegExpExecArray): Span | undefined {
  const before = match.input.slice(Math.max(match.index - 100, 0), match.index);
  const local = before.slice(before.search(/[\p{L}\d_][\p{L}\d_.+'-]*$|$/u));
  const isUserOfUrl = /:\/\/[^\s/?#"',]*$/.test(before) || local === 'git';
  const isGitRemote = !!readAt(/:[\w.~-]{1,100}(?:\/[\w.-]|\.git\b)/y, match.input, endOf(match));
  const isPackageOrFile = /^@v?\d+\.\d|\.(?:png|jpe?g|svg|webp|[cm]?js|json|service)$/.test(
    match[0],
  );
  return !local || isUserOfUrl || isGitRemote || isPackageOrFile
    ? undefined
    : { start: match.index - local.length, end: endOf(match) };
}

function isIpv6(text: string): boolean {
  const groups = text.split(':').filter(Boolean).length;
  const gaps = text.split('::').length - 1;
  // Without a digit it is code, as in `Face::add`.
  return /\d/.test(text) && (gaps === 0 ? groups === 8 : gaps === 1 && groups < 8);
}

/** Node writes a port after an address without brackets, where it may pass for one more group. */
function locateIpv6({ index, 0: text }: RegExpExecArray): Span | undefined {
  const address = [text, text.replace(/:\d+$/, '')].find(isIpv6);
  return address ? { start: index, end: index + address.length } : undefined;
}

export const PERSONAL_FORMS: readonly PersonalForm[] = [
  {
    kind: 'card',
    title: 'a card number',
    example: 'paid with «4111 1111 1111 1111» and «378282246310005» at 1893456000000',
    hint: /\d{4}(?:[ +-]|%20)?\d{4}/,
    pattern:
      /(?<![a-zA-Z\d]|\d[.-])[2-68]\d{3}(?:\d{10,12}|([ +-])\d{4}\1\d{4}\1\d{4}(?:\1\d{3})?|([ +-])\d{6}\2\d{4,5})(?![a-zA-Z\d]|[.-]\d)/g,
    locate: locateCard,
  },
  {
    kind: 'email',
    title: 'an email address',
    example: 'to <«ada.l+shop@mail.test»>, by pg@8.11.3, git@git.test and org-1@git.test:a/b.git',
    hint: /@|%(?:25)?40/,
    pattern: /@(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2,24}(?![\p{L}\d])/gu,
    locate: locateEmail,
  },
  {
    kind: 'iban',
    title: 'an IBAN',
    example: 'from «GB82 WEST 1234 5698 7654 32» to «DE89370400440532013000»',
    hint: /[A-Z]{2}\d\d/,
    pattern: /(?<![a-zA-Z\d])[A-Z]{2}\d\d(?= ?[A-Z\d]{4})/g,
    locate: locateIban,
  },
  {
    kind: 'ip',
    title: 'an IPv4 address',
    example: 'from «192.0.2.7»:443 with Chrome/120.0.0.0',
    hint: /\d\.\d{1,3}\.\d{1,3}\.\d/,
    pattern:
      /(?<![a-zA-Z\d.]|[A-Z][A-Za-z]{0,20}\/|[Vv]ersion[ :="]{1,3})(?:\d{1,3}\.){3}\d{1,3}(?![a-zA-Z\d+~]|\.\d|-\d+(?![.\d]))/g,
    locate: wholeIf((text) => text.split('.').every((part) => Number(part) < 256)),
  },
  {
    kind: 'ip',
    title: 'an IPv6 address',
    example:
      'from [«2001:db8::7»]:443, «2001:db8::7»:54321 and peer:«2001:db8:0:0:0:0:0:7»:443 at 12:30:45',
    hint: /::|(?::[\da-f]{1,4}){7}|%3A/i,
    // It starts after a label such as `peer:`, which no group of an address could be, or after no colon.
    pattern:
      /(?:(?<![\w:])|(?<=[g-z_]\w{0,20}:)(?=[\da-f]|::))(?:[\da-f]{1,4})?(?:::?[\da-f]{1,4}){1,8}(?:::)?(?=(?::\d{5})?(?!\w|:[\w:]))/gi,
    locate: locateIpv6,
  },
  {
    kind: 'phone',
    title: 'a phone number',
    example: 'call «+1 (202) 555-0143» before 12:00+01:00 or 20:19:24 +1100 2018',
    hint: /(?:\+|%2B)[1-9]/i,
    pattern:
      /(?<![\w+])(?!(?<=\d:\d\d )\+1[0-4][034][05]\b)\+[1-9](?:[ .()-]{0,2}\d){7,14}(?![a-zA-Z\d])/g,
    // With one dot it is an amount.
    locate: wholeIf((text) => !/^\+\d+\.\d+$/.test(text)),
  },
  {
    kind: 'ssn',
    title: 'a social security number',
    example: 'filed for «078-05-1120» on 2030-01-31',
    hint: /\d-\d\d-\d{4}/,
    pattern: /(?<![a-zA-Z\d]|\d-)(?!000|666)\d{3}-(?!00)\d\d-(?!0000)\d{4}(?![a-zA-Z\d]|-\d)/g,
    locate: wholeOf,
  },
];
