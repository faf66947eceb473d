// Credentials that are marked by their place: in an address, or after an authentication scheme.
import { COST, spend } from '../cost.js';
import {
  isKeyMaterial,
  isPlaceholder,
  isSentenceWord,
  isWord,
  startsWithPlaceholder,
} from './ordinary.js';
import { type TextRule } from './rule.js';
import { endOf, joinPattern, lastGroupOf, readAt, type Span } from './spans.js';
import { isQuote, PREVIEW_LENGTH, readQuoted, readWord, startOfValue } from './values.js';

/** `://app:`, where digits before a path or query would be a port. */
const USER = /:\/\/[^\s/:"[]*:(?!\d+[/?#]|\/)/;
/** Up to the authority's last `@`, or through an unescaped `/` to the first one. */
const PASSWORD = /(?:[^\s/"]+|[^\s@"]{1,256})(?=@)/y;
/** What `USER` takes for a port and a path, or for a path alone, before an `@`. */
const LIKE_A_PATH = /:\/\/[^\s/:"[]*:(\d*\/[\w+/=%-]{1,256})(?=@)/g;

function locatePassword(match: RegExpExecArray): Span | undefined {
  spend(COST.candidate);
  const password = readAt(PASSWORD, match.input, endOf(match));
  return password ? { start: endOf(match), end: endOf(match) + password.length } : undefined;
}

/** A password that starts with a slash or with digits and a slash, unlike `:5173/@vite/client`. */
function locatePasswordWithSlash(match: RegExpExecArray): Span | undefined {
  const path = match[1].replace(/^\d+/, '');
  const hasPort = match[1].length - path.length > 1;
  const scheme = match.input.slice(Math.max(match.index - 5, 0), match.index);
  const mayBePath = hasPort || /(?:http|ws)s?$|pack$/i.test(scheme);
  const isPassword = !mayBePath || (/[A-Z]/.test(path) && isKeyMaterial(path, 12));
  return isPassword ? lastGroupOf(match) : undefined;
}

/** What follows a token that is used as the user name. */
const NO_PASSWORD = /(?=(?::(?:x|x-oauth-basic|api_token)?)?@)/;

/** What follows "Bearer" in a sentence or a `WWW-Authenticate` challenge. */
const AFTER_BEARER =
  /^(?:(?:token|bond|share|instrument|header|scheme|credential|prefix)s?|auth(?:entication|orization)?|JWT)$|^(?:realm|error|scope)=/i;

const END_OF_TOKEN = /[\s"'`<>,;&\\]/g;

function locateBearer(match: RegExpExecArray): Span | undefined {
  const { input: text, 1: scheme, 2: repeats } = match;
  const preview = text.slice(endOf(match), endOf(match) + PREVIEW_LENGTH);
  const word = isQuote(preview[0])
    ? startOfValue(preview, 0)
    : preview.split(END_OF_TOKEN, 1)[0].replace(/[.:)\]}]{1,4}$/, '');
  if (
    !word ||
    isPlaceholder(word) ||
    startsWithPlaceholder(preview) ||
    isSentenceWord(word) ||
    AFTER_BEARER.test(word)
  )
    return undefined;
  if (/^[a-z]{1,15}$/.test(word)) {
    // In lower case it is more often the English word. Otherwise more words make it a sentence.
    const next = readAt(/ \S{1,40}/y, text, endOf(match) + word.length)?.slice(1) ?? '';
    if (scheme === 'bearer' || isWord(next)) return undefined;
  }
  const { start, end } = isQuote(text[endOf(match)])
    ? readQuoted(text, endOf(match))
    : readWord(text, endOf(match), END_OF_TOKEN);
  return { start: start - repeats.length, end };
}

/** Basic credentials are base64 with a colon inside. Words, numbers and short codes are not. */
function isBasicCredential(word: string): boolean {
  const isWords = /^(?:[A-Z]?[a-z]+(?:[-./][A-Z]?[a-z]+)*=?|[A-Z]+)$/;
  if (word.length < 32 && isWords.test(word)) return false;
  if (word.length >= 16 || word.endsWith('=')) return true;
  const isBase64 = /^[a-zA-Z\d+/]+$/.test(word) && word.length % 4 !== 1;
  return isBase64 && atob(word).includes(':');
}

export const URL_FORMS: readonly TextRule[] = [
  {
    title: 'the password in a URL',
    example: 'postgres://app:«p@ss»@db.test:5432/shop',
    pattern: joinPattern('g', USER),
    locate: locatePassword,
  },
  {
    title: 'the password in a URL',
    example:
      'postgres://app:«/abc»@db, mysql://app:«7/abc»@db and http://localhost:5173/@vite/client',
    pattern: LIKE_A_PATH,
    locate: locatePasswordWithSlash,
  },
  {
    title: 'a token as the user in a URL',
    example: 'https://«0123456789abcdef»@git.test and ssh://git@git.test',
    pattern: joinPattern(
      'g',
      /(?<!ssh):\/\//,
      /([\w.~%+=-]{16,512}|(?=[a-zA-Z]*\d)\w{12,512})/,
      NO_PASSWORD,
    ),
  },
];

export const SCHEME_FORMS: readonly TextRule[] = [
  {
    title: 'Bearer',
    example: 'Bearer «00A1!abc», Bearer «Bearer abc1». Bearer prefix is missing',
    pattern: /\b(bearer) +((?:bearer +){0,3})/gi,
    locate: locateBearer,
  },
  {
    title: 'Basic',
    example: 'Basic «YTpi» on the Basic plan',
    pattern: /\bbasic +([\w.~+/|:%-]*[\w~+/-]=*)/gi,
    locate: (match) => (isBasicCredential(match[1]) ? lastGroupOf(match) : undefined),
  },
];

/** The login is read backwards from the `@`, up to a space or the start of a string. */
function locateDsnPassword({ input, index }: RegExpExecArray): Span | undefined {
  const before = input.slice(Math.max(index - PREVIEW_LENGTH, 0), index);
  spend(before.length);
  const login = before.split(/[\s"]|[=:(]['`]|:\/\/|[,;|]\w+=/).at(-1)!;
  const password = login.includes(':') ? login.slice(login.indexOf(':') + 1) : '';
  return isPlaceholder(password) ? undefined : { start: index - password.length, end: index };
}

export const DSN_FORM: TextRule = {
  title: "the password in a data source name of Go's MySQL driver",
  example: 'app:«p@ss:1»@tcp(db.test:3306)/shop, root@tcp(db.test) and %s:%s@unix(%s)',
  pattern: /@(?:tcp[46]?|unix)\(/g,
  locate: locateDsnPassword,
};

const MAIL_METHODS = ['plain', 'login', 'xoauth2', 'oauthbearer'];
export const MAIL_LOGIN_HINTS = MAIL_METHODS.flatMap((name) => [
  `auth ${name}`,
  `authenticate ${name}`,
]);

/** Text, or fields with NUL or Ctrl-A between them. A word or a method's name decodes to neither. */
// eslint-disable-next-line no-control-regex -- They are what it is about.
const DECODED_LOGIN = /^(?:[ -~]+$|[ -~]*\0.+\0|user=|n,a=|n,,\x01)/s;

function isMailLogin(base64: string): boolean {
  const start = base64.replaceAll('=', '').slice(0, PREVIEW_LENGTH);
  return !isWord(base64) && start.length % 4 !== 1 && DECODED_LOGIN.test(atob(start));
}

export const MAIL_LOGIN: TextRule = {
  title: "a mail client's login",
  example:
    'AUTH PLAIN «AGFkYQBhYmM=» after 250-AUTH PLAIN XOAUTH2 OAUTHBEARER, A1 AUTHENTICATE XOAUTH2 «dXNlcj1hAQE=»',
  pattern: new RegExp(
    `\\bauth(?:enticate)? (?:${MAIL_METHODS.join('|')}) ([a-z\\d+/]{7}[a-z\\d+/]*={0,2})(?![\\w=@+/])`,
    'gi',
  ),
  locate: (match) => (isMailLogin(match[1]) ? lastGroupOf(match) : undefined),
};
