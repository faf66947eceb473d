// Every pattern here starts at a fixed character and cannot rescan what it has passed, which keeps
// the time linear in the length of the text.
import { REDACTED } from '../engine/markers.js';
import { SCRUB, type Scrubber } from '../engine/unreadable.js';
import { isInstance, passes, tagOf } from '../type-tests.js';
import type { Replacer } from '../types.js';
import { secretName } from './secret-names.js';

const MIGHT_HOLD_CREDENTIAL = /[@=]|b(?:earer|asic)\s/i;
/** From `://` to the end of the authority. The password runs up to the last `@` in it. */
const URL_USER_INFO = /(:\/\/[^\s/:]*:)[^\s/"<>]*@/g;
const AUTH_SCHEME = /\b(bearer|basic)([ \t]+)([\w.~+/|:%-]*[\w~+/-]=*)/gi;
const QUERY_PARAMETER = /([?&#]([\w.%[\]-]+)=)([^\s&#"<>]+)/g;
const SIGNATURE = /(?:^sig|signature)$/i;
/** What follows "Bearer" in a sentence or a `WWW-Authenticate` challenge. */
const BEARER_PROSE =
  /^(?:(?:token|bond|share|instrument|header|scheme|credential)s?|auth(?:entication|orization)?|of|is|or|and|in|to|the|realm=|error=|scope=)$/i;

let isSecretName: RegExp | undefined;

/** Basic credentials are base64 for a user and a password, with a colon between them. */
function isBasicCredential(word: string): boolean {
  const isWord =
    /^[A-Z]?[a-z]*(?:[-./][A-Z]?[a-z]+)*=?$/.test(word.slice(0, 64)) || /^[A-Z]+$/.test(word);
  return (
    !isWord &&
    (passes((text) => atob(text).includes(':'), word) || word.length >= 16 || word.endsWith('='))
  );
}

function isBearerToken(scheme: string, word: string): boolean {
  if (BEARER_PROSE.test(word)) return false;
  // In lower case it is more often the English word, so what follows must not look like one.
  return scheme !== 'bearer' || !/^[a-z]{1,15}$/.test(word);
}

function hideParameter(parameter: string, start: string, name: string): string {
  isSecretName ??= secretName();
  // A nested name, such as `user[token]`, ends in a bracket.
  const bareName = name.replace(/(?:]|%5d)$/i, '');
  return isSecretName.test(bareName) || SIGNATURE.test(bareName) ? start + REDACTED : parameter;
}

function scrub(text: string): string {
  return text
    .replace(URL_USER_INFO, `$1${REDACTED}@`)
    .replace(AUTH_SCHEME, (whole, scheme: string, gap: string, word: string) => {
      const isSecret = scheme.length === 5 ? isBasicCredential(word) : isBearerToken(scheme, word);
      return isSecret ? scheme + gap + REDACTED : whole;
    })
    .replace(QUERY_PARAMETER, hideParameter);
}

const isTextual = (value: object): boolean => /^\[object (?:URL|String)]$/.test(tagOf(value));

/**
 * Replaces URL passwords, `Bearer` and `Basic` credentials and secret query parameters with
 * `[Redacted]`, in any string or `URL`, error messages and stacks included.
 */
export const credentialReplacer: Replacer = {
  canHandle: (_key, value) =>
    typeof value === 'string'
      ? MIGHT_HOLD_CREDENTIAL.test(value)
      : isInstance(value) && passes(isTextual, value),
  replace: (_key, value) => scrub(String(value)),
  [SCRUB]: scrub,
} satisfies Replacer & Scrubber as Replacer;
