// The secrets among the variables of an environment, as in `secrets: process.env`.
import { testSafely } from '../../values/objects.js';
import type { SecretNames } from './names/secret-names.js';
import { secretBy } from './reasons.js';
import { isFilePath, isKeyMaterial, isPlaceholder, isUuid } from './text/ordinary.js';
import type { Known } from './text/spans.js';
import { createFinder } from './text/text.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const SHORTEST_SECRET = 8;
const NUMBER = /^[-+]?[\d.,_]+$/;
/** Random letters are mostly longer than a word, or have more consonants in a row. */
const ONE_WORD = /^(?!.*[^aeiouyAEIOUY]{6})(?:[A-Z]?[a-z]{1,14}|[A-Z]{1,14})$/;
const RELATIVE_FILE = /^[\w./-]+\.(?:pem|key|crt|json|txt|p12|pfx|ya?ml)$/;

/** Redacting such a value everywhere would damage lines that have nothing to do with the secret. */
const mayOccurByChance = (value: string): boolean =>
  value.length < SHORTEST_SECRET ||
  [NUMBER, ONE_WORD, RELATIVE_FILE].some((pattern) => pattern.test(value)) ||
  isFilePath(value) ||
  isPlaceholder(value);

const URL_PATH = /:\/\/[^\s/,]+(\/[^\s,?#"']*)/g;
/** After these, 40 hex digits are a commit's hash, which logs should keep. */
const BEFORE_HASH = /^(?:commits?|tree|blob|raw|archive|compare)$/;

/** The path segments that look like keys. A UUID is mostly an id, except in a URL of these kinds. */
function keysInUrls(name: string, value: string): string[] {
  const mayHaveUuidKey = /hook|rpc|ping/i.test(name + value);
  return [...value.matchAll(URL_PATH)].flatMap(([, path]) =>
    path.split(/[/@]/).filter((segment, index, segments) => {
      if (BEFORE_HASH.test(segments[index - 1])) return false;
      return isKeyMaterial(segment) || (mayHaveUuidKey && isUuid(segment));
    }),
  );
}

/** A password that is percent-encoded in a URL may be quoted without that. */
const withDecoded = (part: string): string[] =>
  testSafely(decodeURIComponent, part) ? [part, decodeURIComponent(part)] : [part];

export function secretsIn(environment: Environment, names: SecretNames): Known[] {
  const { find } = createFinder(names, [], []);
  return Object.entries(environment).flatMap(([name, raw]) => {
    const value = raw?.trim() ?? '';
    const parts = find(value).flatMap(({ start, end }) =>
      withDecoded(value.slice(start, end).trim()),
    );
    if (names.marks(name, value, 'key'))
      parts.push(value, ...(/[\s"]/.test(value) ? [] : value.split(',')));
    return [...new Set([...parts, ...keysInUrls(name, value)])]
      .filter((secret) => !mayOccurByChance(secret))
      .map((secret) => ({ secret, reason: secretBy(name) }));
  });
}
