// The `secrets` option: values that are redacted wherever they occur, such as those in `process.env`.
import { fail } from '../../values/failures.js';
import { copyPattern, isRegExp } from '../../values/kinds.js';
import { nativeStringify } from '../../values/native.js';
import { isPrimitive, tagOf, testSafely, typeNameOf } from '../../values/objects.js';
import { wordsOf } from './names/built-in.js';
import type { SecretNames } from './names/secret-names.js';
import { BY_REDACT, secretBy } from './reasons.js';
import {
  isFilePath,
  isKeyMaterial,
  isPlaceholder,
  isUuid,
  looksGenerated,
} from './text/ordinary.js';
import type { Known } from './text/spans.js';
import { createFinder } from './text/text.js';

type Environment = Readonly<Record<string, string | number | boolean | null | undefined>>;

const SHORTEST_SECRET = 8;
const NUMBER = /^[-+]?[\d.,_]+$/;
/** Random letters are mostly longer than a word, or have more consonants in a row. */
const ONE_WORD = /^(?!.*[^aeiouyAEIOUY]{6})(?:[A-Z]?[a-z]{1,14}|[A-Z]{1,14})$/;
const FILE_OR_ARN = /^[\w./-]+\.(?:pem|key|crt|json|txt|p12|pfx|ya?ml)$|^arn:aws[\w-]*:/;

/** Redacting such a value everywhere would damage lines that have nothing to do with the secret. */
const mayOccurByChance = (value: string): boolean =>
  value.length < SHORTEST_SECRET ||
  [NUMBER, ONE_WORD, FILE_OR_ARN].some((pattern) => pattern.test(value)) ||
  isFilePath(value) ||
  isPlaceholder(value);

// These three test a name as words with a space between them.
const SURE_ENDING =
  /(?:pass(?:word|wd|code)?|phrase|pwd?|secret|token|mnemonic|pepper|credential|creds|authorization|(?:api|secret|private|access|cryption|signing|hmac|jwt|master|licen[cs]e) ?key)s?$/;
const SECRET_WORD =
  /(?:password|passwd|passphrase|secret|token|credential|apikey)s?\b|\b(?:pass|pwd|salt|pepper)s?\b|^keys?\b/;
/** A value that is public, or that only refers to a secret, looks generated too. */
const NOT_THE_SECRET =
  /\bpub(?:lic|lishable)?\b|\b(?:id|name|table|queue|bucket|host|address|audience|version|checksum|fingerprint)s?$/;

function isSecretVariable(name: string, value: string, names: SecretNames): boolean {
  const words = wordsOf(name).join(' ');
  const reason = names.marks(name, value, 'key');
  if (reason) return reason === BY_REDACT || SURE_ENDING.test(words) || looksGenerated(value);
  // `STRIPE_KEY_TEST` is judged as `STRIPE_KEY`, and `CACHE_KEY_LINUX` as `CACHE_KEY`.
  const upToKey = /^.*?\bkeys?\b/.exec(words)?.[0].replaceAll(' ', '_').toUpperCase();
  const hasSecretWord = SECRET_WORD.test(words) || !!(upToKey && names.kindOfName(upToKey));
  return hasSecretWord && !NOT_THE_SECRET.test(words) && looksGenerated(value);
}

const URL_PATH = /:\/\/[^\s/,]+(\/[^\s,?#"']*)/g;
/** After these, 40 hex digits are a commit's hash, which logs should keep. */
const BEFORE_HASH = /^(?:commits?|tree|blob|raw|archive|compare)$/;

/** A name with a short generated suffix, as in `OrdersStack-OrdersQueue4F2A9C1B-x7Kq2LzX0pR7`. */
const RESOURCE_NAME = /^[A-Za-z][a-z]{2,}(?:[A-Z][a-z]+)*-(?:\w+-)+\w{1,13}$/;

/** The path segments that look like keys. A UUID is mostly an id, except in a URL of these kinds. */
function keysInUrls(name: string, value: string): string[] {
  const mayHaveUuidKey = /hook|rpc|\bping\b/.test(wordsOf(`${name} ${value}`).join(' '));
  return [...value.matchAll(URL_PATH)].flatMap(([, path]) =>
    path.split(/[/@]/).filter((segment, index, segments) => {
      if (BEFORE_HASH.test(segments[index - 1])) return false;
      if (isUuid(segment)) return mayHaveUuidKey;
      return isKeyMaterial(segment) && !RESOURCE_NAME.test(segment);
    }),
  );
}

/** `name=value`, `name: Scheme value` or `"name":"value"`, in a list. */
const HEADER = /([\w-]{1,100})"? ?[=:] ?"?(?:[A-Za-z]{1,20}(?: |%20))?([^\s,;"]+)/g;

/** The generated values in a list of headers. Each vendor has a name of its own for its key. */
function keysInHeaders(name: string, value: string): string[] {
  if (!/\bheaders?\b/.test(wordsOf(name).join(' '))) return [];
  return [...value.matchAll(HEADER)]
    .filter(
      ([, header, text]) => !NOT_THE_SECRET.test(wordsOf(header).join(' ')) && looksGenerated(text),
    )
    .flatMap(([, , text]) => withDecoded(text));
}

/** A password that is percent-encoded in a URL may be quoted without that. */
const withDecoded = (part: string): string[] =>
  testSafely(decodeURIComponent, part) ? [part, decodeURIComponent(part)] : [part];

function secretsIn(environment: Environment, names: SecretNames): Known[] {
  const { find } = createFinder(names);
  return Object.entries(environment).flatMap(([name, raw]) => {
    // npm copies the fields of package.json into the environment.
    if (typeof raw !== 'string' || names.isAllowed(name) || /^npm_package_/.test(name)) return [];
    const value = raw.trim();
    const parts = find(value)
      .flatMap(({ start, end }) => withDecoded(value.slice(start, end).trim()))
      // A commit's message may talk about a secret.
      .filter((part) => !name.endsWith('_MESSAGE') || looksGenerated(part));
    if (isSecretVariable(name, value, names))
      parts.push(value, ...(/[\s"]/.test(value) ? [] : value.split(',')));
    return [...new Set([...parts, ...keysInUrls(name, value), ...keysInHeaders(name, value)])]
      .filter((secret) => !mayOccurByChance(secret))
      .map((secret) => ({ secret, reason: secretBy(name) }));
  });
}

type Entry = string | RegExp | Environment | undefined;

export const isEnvironment = (value: unknown): value is Environment =>
  tagOf(value) === '[object Object]';

/** Unlike other checks it shows only the type of what it got, as that may be a secret. */
function rejectType(name: string, takes: string, got: unknown): never {
  fail(`${name} takes ${takes}; got a value of type ${typeNameOf(got)}`);
}

function checkEntry(entry: unknown, name: string): void {
  if (entry === undefined || typeof entry === 'string' || isRegExp(entry)) return;
  if (!isEnvironment(entry))
    rejectType(name, 'a string, a RegExp, an object such as process.env, or undefined', entry);
  for (const [key, value] of Object.entries(entry)) {
    if (!isPrimitive(value)) rejectType(`${name}.${key}`, 'a string, a number or a boolean', value);
  }
}

export function checkSecrets(value: unknown, name: string): void {
  if (Array.isArray(value)) value.forEach((entry, index) => checkEntry(entry, `${name}[${index}]`));
  else if (isEnvironment(value)) checkEntry(value, name);
  else rejectType(name, 'an array, or an object such as process.env', value);
}

/** The search takes the escapes off tabs and line breaks, but not off these. */
// eslint-disable-next-line no-control-regex -- They are what it is about.
const CONTROL = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f]/g;

const asJson = (character: string): string => nativeStringify(character).slice(1, -1);
const asHex = (character: string): string =>
  /[\b\f]/.test(character)
    ? asJson(character)
    : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`;

/** The base64 of a shorter secret could occur by chance. */
const SHORTEST_ENCODED = 6;

/** A secret's UTF-8 in base64 and in base64url, with and without padding. */
function base64FormsOf(secret: string): string[] {
  if (secret.length < SHORTEST_ENCODED) return [];
  try {
    const asByte = (escape: string) => String.fromCharCode(parseInt(escape.slice(1), 16));
    const base64 = btoa(encodeURIComponent(secret).replace(/%../g, asByte));
    const forUrls = base64.replaceAll('+', '-').replaceAll('/', '_');
    return [base64, forUrls].flatMap((form) => [form, form.replaceAll('=', '')]);
  } catch {
    // Half of a surrogate pair has no UTF-8.
    return [];
  }
}

/** A secret as it is, in base64, and as JSON and Node's `inspect` print its control characters. */
function withPrintedForms({ secret, reason }: Known): Known[] {
  if (typeof secret !== 'string') return [{ secret, reason }];
  const printed = [secret.replace(CONTROL, asJson), secret.replace(CONTROL, asHex)];
  const forms = new Set([secret, ...printed, ...base64FormsOf(secret)]);
  return [...forms].map((form) => ({ secret: form, reason }));
}

export function knownSecrets(secrets: Environment | readonly Entry[], names: SecretNames): Known[] {
  const known = [secrets].flat().flatMap((entry) => {
    if (!entry) return [];
    if (isEnvironment(entry)) return secretsIn(entry, names);
    const secret = typeof entry === 'string' ? entry : copyPattern(entry, 'g');
    return { secret, reason: secretBy('an entry of secrets') };
  });
  return known.flatMap(withPrintedForms);
}
