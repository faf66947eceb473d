// Tells secrets from the placeholders, words and paths that appear in the same places.
import { anyOf, joinPattern, readAt } from './spans.js';
import { AFTER_VALUE, PREVIEW_LENGTH } from './values.js';

const wholly = (...patterns: RegExp[]): RegExp => joinPattern('', /^/, anyOf(...patterns), /$/);

const PLACEHOLDERS = anyOf(
  /null|undefined|true|false|nil|NULL|TRUE|FALSE|None|True|False|\(null\)|\[]|\{}|\[object Object]/,
  // A template: `${TOKEN}`, `$TOKEN`, `{token}`, `{{ token }}`, `<token>`, `%s`
  /\$\{[\w.]+\}|\$[A-Z_]+|\{[a-zA-Z_]+\}|\{\{[\w .|]+\}\}|<[a-zA-Z_ -]+>|%[sdjov]/,
  // Hidden already: `***`, `[FILTERED]`
  /[*•]+|\.{3}|…|\[(?:REDACTED|Redacted|redacted|FILTERED|hidden)\]/,
  // How Java and Android print an object: `android.os.Binder@2bd79ce`, `Token{78af589`
  /(?:[a-z]\w*\.){2,}[A-Z][\w$]*@[\da-f]+|[A-Z][A-Za-z]+\{(?:[\da-f]{5,8})?/,
);
/** `?`, `$1`, `:token` or `@p1`, which never have quotes. */
const BOUND_PARAMETER = /\?|\$\d{1,3}|[:$][a-z_]+(?:[A-Z][a-z]+)*|@p?\d{1,3}/;
const PLACEHOLDER = wholly(PLACEHOLDERS);
/** A password can start with a sign and a space too, and does not go on with a word. */
const SIGN_AND_MORE = /(?![?$:@*%]\w* +(?![a-zA-Z_]{2,}(?:[\s=:]|$)|[)}#]|--?[a-z]|$))/;
const PLACEHOLDER_AT = joinPattern(
  'y',
  SIGN_AND_MORE,
  anyOf(PLACEHOLDERS, BOUND_PARAMETER),
  AFTER_VALUE,
);

/** Whether a value says that there is no secret here, or only where one would go. */
export const isPlaceholder = (value: string): boolean =>
  value.length < PREVIEW_LENGTH && PLACEHOLDER.test(value);
export const startsWithPlaceholder = (preview: string): boolean =>
  !!readAt(PLACEHOLDER_AT, preview, 0);

/** Words that make a sentence of what they are in. */
const SENTENCE_WORDS = new Set(
  `a an the is are was were be been has have had does did do must should can cannot can't could may
  will would need needs not no none of to for from in into on at by with without and or if as but it
  its this that too than only please use see require required requires optional missing empty unset
  set invalid valid expired expires incorrect wrong expected unknown malformed mismatch failed failure
  error denied rejected accepted revoked ok yes enabled disabled present absent found provided given
  changed updated created reset refreshed verified saved loaded done skipped string number boolean
  object flag option argument parameter`.split(/\s+/),
);

export const isSentenceWord = (word: string): boolean =>
  SENTENCE_WORDS.has(word.replace(/[.,:;!?]$/, '').toLowerCase());

const WORD = wholly(
  /\(?[A-Z]?[a-z]{1,19}(?:['/-][a-z]{1,19}){0,2}[.,:;!?)]?/,
  /[^\0-\u036f]+[.,:;!?]?/,
);

export const isWord = (text: string): boolean => WORD.test(text);

/** Whether a line reads as the start of a sentence, as `must have a digit` does. */
export function isSentence(line: string): boolean {
  const words = line.slice(0, PREVIEW_LENGTH).split(' ', 6);
  if (/^[^\0-\u036f]+$/.test(words[0])) return true;
  const goesOnWithWords = words[0].length > 3 || words.slice(1, 2).every(couldBeReason);
  const opensWithWord = isSentenceWord(words[0]) || /^[A-Z]?[a-z]+$/.test(words[0]);
  return opensWithWord && goesOnWithWords && words.some(isSentenceWord);
}

export const isUuid = (value: unknown): boolean =>
  typeof value === 'string' && /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);

const isRandomPart = (part: string): boolean =>
  part.length >= 8 && /[A-Z]/.test(part) && /[a-z]/.test(part) && !PIECE.test(part);

/** Base64 can start with a slash too. A path of the same characters has a word, and no random part. */
export function isFilePath(text: string): boolean {
  if (!/^(?:[~.]{0,2}\/|[A-Z]:\\)/.test(text)) return false;
  if (!/^[a-zA-Z\d+/]{12,}=*$/.test(text)) return true;
  const parts = text.split('/');
  return parts.some((part) => /^[A-Z]?[a-z]{3,}$/.test(part)) && !parts.some(isRandomPart);
}

const REASON = wholly(
  // `ECONNREFUSED`, `invalid_grant`, `TypeError`, `JsonWebTokenError`, `refreshSession()`
  /[A-Z_]+|[a-z]+(?:_[a-z]+)+|[\w.]*(?:Error|Exception)|[a-zA-Z.]+\(\w*\)?|[A-Za-z][a-z]+(?:[A-Z][a-z]{2,})+/,
  // `401`, `30s`, `2030-01-31`, a URL, a table's column, punctuation
  /\d{1,3}(?:[a-z]{1,2}|%)?|\d{4}-\d\d-\d\d.*|\w+:\/\/.*/,
  /[a-z]+(?:[./][a-zA-Z_-]+)+|\W{0,3}/,
);

/** Whether one word is surely what went wrong, as in `wrong password: ECONNREFUSED`. */
export const isReason = (word: string): boolean =>
  word.length < PREVIEW_LENGTH &&
  (isWord(word) || REASON.test(word) || (isFilePath(word) && /^[\w~./\\@:-]+$/.test(word)));

const PIECE = wholly(
  // A word, or several run together, with no more consonants in a row than a language has.
  /(?!.*[b-df-hj-np-tv-xz]{6})(?:[a-z]{1,20}|[A-Z]{1,6}[a-z]+)(?:[A-Z][a-z]{2,}|I[dns]|To|O[fn]|By|At)*(?:[A-Z]{2,5}(?:[A-Z][a-z]{2,})*)?/,
  /[A-Z]{0,20}|[^\d]*[^\0-\x7f][^\d]*/,
  // `3000ms`, `0x80070005`, `E11000`, `28P01`, `1E08010C`, `sha256`
  /\d{1,13}[a-zA-Z]{0,3}%?|0x[\da-fA-F]{1,8}|[A-Z]{1,8}\d{1,8}|E\d[A-Z]+|\d+[A-Z]\d+|[\dA-F]{8}/,
  /(?:[vhx]|utf|sha|md|[bB]ase|[iI][pP]v|http|[oO][aA]uth|[uU]?[iI]nt|TLSv|tlsv|sslv)\d{1,3}[A-Za-z]*/,
);

/** Whether it could be one: each of its pieces is a word, a code or a number. */
export const couldBeReason = (word: string): boolean =>
  word.length < PREVIEW_LENGTH &&
  !isUuid(word) &&
  ((isReason(word) && !isWord(word)) ||
    word
      .replace(/^[#@<["`]|[>\]"`!?;]+$/g, '')
      .split(/[-_./:,=()'#]/)
      .every((piece) => PIECE.test(piece)));

/** Base64 or hex of some length that is no path, no UUID and no run of words. */
export const isKeyMaterial = (value: unknown, shortest = 20): value is string =>
  typeof value === 'string' &&
  value.length >= shortest &&
  /^(?!.{0,200}(?:^|\/)[a-z]{4,}\/)[\w+/-]+={0,2}$/.test(value) &&
  !isUuid(value) &&
  !couldBeReason(value);

/** Whether six or more of its characters are in parts that are no word, code, number or duration. */
export function looksGenerated(value: string): boolean {
  const isRandom = (part: string) => !couldBeReason(part) && !/^\d+[a-z]+$/.test(part);
  return (
    !value.includes('://') &&
    value
      .split(/[\s_./:,-]/)
      .filter(isRandom)
      .join('').length >= 6
  );
}
