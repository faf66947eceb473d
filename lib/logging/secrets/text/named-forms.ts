// The other ways in which text marks a secret: markup, lists, short options and siblings.
import { singularOf } from '../names/built-in.js';
import type { SecretNames } from '../names/secret-names.js';
import { SWITCH } from './find-assignments.js';
import { couldBeReason, isKeyMaterial, isPlaceholder, isSentenceWord, isUuid } from './ordinary.js';
import { type TextRule } from './rule.js';
import { endOf, joinPattern, lastGroupOf, readAt, type Span } from './spans.js';
import { isQuote, readBracketed, readQuoted, readValue, startOfValue } from './values.js';

/** The quoted value after a match, if the match's first group is a name that marks it. */
function valueAfterName(match: RegExpExecArray, names: SecretNames): Span | undefined {
  const name = match[1];
  if (!names.kindOfName(name) || SWITCH.test(name)) return undefined;
  const value = startOfValue(match.input, endOf(match));
  const reason =
    !isPlaceholder(value) && !isSentenceWord(value) && names.marks(name, value, 'text');
  return reason ? { ...readQuoted(match.input, endOf(match)), reason } : undefined;
}

/** The last group of a match, if the first is a name that marks it. */
function lastGroupIfNamed(match: RegExpExecArray, names: SecretNames): Span | undefined {
  const reason = names.marks(match[1], match.at(-1), 'text');
  return reason && { ...lastGroupOf(match), reason };
}

const NAME_FIELD = /\b(?:name|key|field|path|property)["']?\s?[:=]\s?["']([^"'\s]{1,100})["']/;
const VALUE_FIELD = /,?\s{0,40}["']?value["']?\s?[:=]\s?(?=["'])/;

export const NAMED_FORMS: readonly TextRule[] = [
  {
    title: 'an option or a header in a printed list',
    example: `["--password","«abc»"] [ 'Cookie', '«a=b»' ]`,
    pattern:
      /["']((?:--?|x-)[a-z][\w.-]{0,100}|[\w-]{0,20}(?:authorization|cookie))["'],\s{0,40}(?=["'`](?!(?:--[a-z]|-[a-z]\b|x-|content-|accept)[\w-]*["'=]))/gi,
    locate: valueAfterName,
  },
  {
    title: 'an XML element',
    example: '<wsse:Password Type="text">«abc»</wsse:Password>',
    pattern:
      /<([\w:.-]{1,100})(?: [^<>]{0,200})?>(?:<!\[CDATA\[(?=(?:(?!<!\[).){0,200}?]]>))?((?<=A\[).+?(?=]]>)|[^<]+(?=<\/))/g,
    locate: lastGroupIfNamed,
  },
  {
    title: 'a field of a multipart form',
    example: 'form-data; name="password"\r\n\r\n«abc»\r\n--end',
    pattern: /; name="([^"\r\n]{1,100})"\r?\n\r?\n([^\r\n]+)/g,
    locate: lastGroupIfNamed,
  },
  {
    title: 'a key in the path of a URL, after a secret name',
    example: '/reset-password/«Ab1Cd2Ef3Gh4Ij5»?a=1, /tokens/42 and /auth/cookie/parseSignedCookie',
    pattern: /\/([\w-]{2,60})(?=\/[\w-]{12})/g,
    locate(match, names) {
      if (!names.kindOfName(match[1])) return undefined;
      const start = endOf(match) + 1;
      const key = readAt(/[\w-]{12,512}(?![\w-]|\.\w)/y, match.input, start);
      // After a plural, as in `/secrets/`, a UUID is an id.
      const isKey = isKeyMaterial(key, 12) || (isUuid(key) && singularOf(match[1]) === match[1]);
      const reason = isKey && names.marks(match[1], key, 'key');
      return reason && reason.kind === 'secret'
        ? { start, end: start + key!.length, reason }
        : undefined;
    },
  },
  {
    title: 'the words of a seed phrase',
    example: `mnemonic=«${'ripple orchard '.repeat(6).trim()}», index=0`,
    pattern:
      /(mnemonic|(?:seed|recovery|mnemonic)[_-]?phrase)[:=] ?((?:[a-z]{3,8} ){11,23}[a-z]{3,8})\b/gi,
    locate: lastGroupIfNamed,
  },
  {
    title: 'a name beside its value',
    example: '{"name":"DB_PASSWORD","value":"«abc»"}',
    pattern: joinPattern('gi', NAME_FIELD, VALUE_FIELD),
    locate: valueAfterName,
  },
];

/** A short option means a password only to some programs. Its group is a quote that it has opened. */
function shortOption(example: string, program: RegExp, option: RegExp): TextRule {
  const otherArguments = new RegExp(`(?:(?!${program.source})(?:.|(?<=\\\\\\r?)\\r?\\n)){0,500}?`);
  return {
    title: `the password option of ${example.split(' ')[0]}`,
    example,
    pattern: joinPattern('g', /\b/, program, otherArguments, option),
    locate(match) {
      const opened = match.at(-1)!;
      if (!isQuote(opened[0])) return readValue(match.input, endOf(match));
      return {
        start: endOf(match),
        end: readQuoted(match.input, endOf(match) - opened.length, false).end,
      };
    },
  };
}

export const PROGRAMS = ['curl', 'mysql', 'redis-cli', 'sshpass', 'docker login'];

export const SHORT_OPTIONS: readonly TextRule[] = [
  shortOption(
    "curl -s \\\n  -su 'ada:«a c»' shop.test",
    /curl\b/,
    /\s(?:-[a-zA-Z]{0,8}[uU]|--(?:proxy-)?user)[ =]?(["']?[^\s:]{0,100}:)(?!\/\/)/,
  ),
  shortOption('mysql -u root -p«abc» shop', /mysql(?:dump|admin)?\b/, / -p(?=\S)/),
  shortOption('redis-cli -a «abc» ping', /redis-cli\b/, / -a /),
  shortOption('sshpass -p «abc» ssh db', /sshpass\b/, /(?<=sshpass) -p ?/),
  shortOption('docker login -u ada -p «abc»', /docker login\b/, / -p /),
];

export const PRIVATE_JWK_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'k', 'oth'];
const JWK_MEMBER = new RegExp(`"(?:${PRIVATE_JWK_MEMBERS.join('|')})": ?(?="[\\w=-]+(?:"|$))`, 'g');

/** An authorization code is random, where the code of an error or a country is not. */
export const isOAuthCode = (code: unknown): boolean =>
  typeof code === 'string' && code.length >= 8 && !/\s/.test(code) && !couldBeReason(code);

/** The strings that follow each match of a pattern, in the part of a text that starts at `offset`. */
const stringsAfter = (pattern: RegExp, text: string, offset = 0): Span[] =>
  [...text.matchAll(pattern)].map((match) => ({
    start: offset + endOf(match) + 1,
    end: offset + readQuoted(text, endOf(match)).end,
  }));

function secretData({ input }: RegExpExecArray): Span[] {
  let end = 0;
  return [...input.matchAll(/"(?:data|stringData)": ?(?=\{)/g)].flatMap((match) => {
    if (match.index < end) return [];
    end = readBracketed(input, endOf(match)).end;
    return stringsAfter(/(?<!\\)": ?(?=")/g, input.slice(endOf(match), end), endOf(match));
  });
}

export const SIBLING_HINTS = [
  'kty',
  'secret"',
  'secret\\',
  'apiVersion',
  'SecureString',
  'code=',
  'code%3d',
  'code"',
  'code\\',
];

/** A sibling may stand anywhere, so for the first two the whole text is one match. */
export const SIBLING_FORMS: readonly TextRule[] = [
  {
    title: 'a private JSON Web Key',
    example: '{"d":"«abc»","kty":"EC","x":"def"}',
    pattern: /^[^]*?"kty"/g,
    locate: ({ input }) => stringsAfter(JWK_MEMBER, input),
  },
  {
    title: "a Kubernetes Secret's data, also where it is cut off before its kind",
    example: '{"data":{"db":"«YWJj»"},"kind":"Secret"}',
    pattern: /^(?:[^]*?"kind": ?"Secret"|\{"apiVersion":"v1",(?![^]*"kind"))/g,
    locate: secretData,
  },
  {
    title: 'a SecureString of SSM',
    example: '[{"Type":"SecureString","Value":"«abc»"},{"Type":"String","Value":"eu"}]',
    pattern:
      /"Type": ?"SecureString"[^{}]{0,300}?"Value": ?(?=")|"Value": ?(?="(?:[^"\\]|\\.){0,4096}"[^{}]{0,300}"SecureString")/g,
    locate: (match) => readQuoted(match.input, endOf(match)),
  },
  {
    title: "OAuth's code beside its state",
    example: '/cb?code=«4/0Ab1Cd2Ef»&state=x1',
    pattern: /\bcode(?:=|": ?")([\w.%~/+!*$-]+)/g,
    locate(match) {
      const around = match.input.slice(Math.max(match.index - 500, 0), endOf(match) + 500);
      return /\bstate(?:=|":)/.test(around) && isOAuthCode(match[1])
        ? lastGroupOf(match)
        : undefined;
    },
  },
];
