// How a value stands after its name. Every notation is asked, so none depends on another.
import { type NameKind } from '../names/secret-names.js';
import { couldBeReason, isReason, isSentence, isSentenceWord, isWord } from './ordinary.js';
import { anyOf, joinPattern, readAt, type Span } from './spans.js';
import {
  END_OF_LINE,
  END_OF_WORD,
  IN_BRACES,
  readBracketed,
  readQuoted,
  readUntil,
  readWord,
} from './values.js';

/** A name in text and what stands around it, which is all that a notation may go by. */
export interface Assignment {
  readonly text: string;
  readonly name: string;
  readonly nameQuote: string;
  readonly nameKind: NameKind;
  /** With its spaces. For a flag it is spaces alone. */
  readonly separator: string;
  /** The end of the line before the name, and of the nearest line above that is not blank. */
  readonly before: string;
  readonly above: string;
  /** The start of the value, up to the end of its line. */
  readonly preview: string;
  /** Where the value starts, and how. */
  readonly start: number;
  readonly shape: 'quoted' | 'bracketed' | 'braced' | 'number' | 'bare';
}

/** One way in which a value stands after its name. */
interface Notation {
  readonly title: string;
  readonly example: string;
  readonly shape: Assignment['shape'];
  read(assignment: Assignment): Span | false;
}

const isColon = ({ separator }: Assignment): boolean => /[:：>]/.test(separator);
const isEquals = ({ separator }: Assignment): boolean => separator === '=';
const isSpacedEquals = ({ separator }: Assignment): boolean => /^\s+=\s*$/.test(separator);
/** After indentation, a list's dash or curl's `>`. */
const startsLine = ({ before }: Assignment): boolean => /^[ \t]*(?:[-<>] )?$/.test(before);
const isField = ({ before }: Assignment): boolean => /[{[(,;:|\]] ?$/.test(before.slice(-2));
export const isInQuery = (it: Assignment): boolean =>
  isEquals(it) && '?&#'.includes(it.before.at(-1) ?? ' ');

/** In a phrase, a path or an address, a colon without a space joins the parts. */
const isJoined = (it: Assignment): boolean =>
  it.separator === ':' &&
  !it.nameQuote &&
  (/[/:@\\]$/.test(it.before) ||
    /^(?::|\d{1,5}\b)/.test(it.preview) ||
    (!/password/i.test(it.name) && /^(?:\S{0,5}|[a-z]{1,12}\W{0,2})(?:\s|$)/.test(it.preview)));

/** `Token ` or `AWS4-HMAC-SHA256 `, and what comes after it. */
function schemeOf({ name, nameKind, preview }: Assignment): RegExpExecArray | undefined {
  const match =
    /authorization$/i.test(name) &&
    nameKind === 'label' &&
    /^([a-zA-Z]+(?:\d?-[\w-]+)? +)(\S+)/.exec(preview);
  // In lower case, both may be the words of a sentence.
  return match && /[A-Z]|^(?:basic|bearer|digest|token) /.test(match[1] + name) ? match : undefined;
}

/** `;User Id=` */
const NEXT_SETTING =
  /;\s*(?:[A-Z][a-z]{2,20}(?: ?[A-Z][A-Za-z]{1,20}){0,2}|[a-z]{3,20}(?:[A-Z][a-z]+)?|[A-Z]{3,20})=/;
const FIRST_SETTING = joinPattern('', /^[^;]*/, NEXT_SETTING);
/** A `;` before the next setting or the end. Where none is left, a setting after a space. */
const END_OF_SETTING = /[\r\n]|;(?=\s*[a-zA-Z][\w ]{0,30}=|\s|$)| [a-z_]{2,40}=(?![^;\n]{0,200};)/g;
const isSetting = (it: Assignment): boolean =>
  isEquals(it) &&
  ((it.before.trimEnd().endsWith(';') && it.before.includes('=')) ||
    (/^[A-Z][a-zA-Z]+$/.test(it.name) && FIRST_SETTING.test(it.preview)));

/** Whether the nearest line above or below that is not blank also starts with a name, or is a comment. */
function isAmongLines(it: Assignment, name: RegExp): boolean {
  const below = readAt(/.{0,200}\r?\n\s{0,40}.{1,60}/y, it.text, it.start)
    ?.split('\n')
    .at(-1);
  return [it.above, below ?? ''].some((line) => name.test(line) || /^\s*#(?!\d)/.test(line));
}

function ownsLine(it: Assignment): boolean {
  if (!startsLine(it) || it.nameKind === 'word') return false;
  if (isEquals(it)) return /^[A-Z\d_]+$/.test(it.name) && isAmongLines(it, /^\s*[A-Z\d_]+=/);
  if (isJoined(it) || !(isColon(it) || isSpacedEquals(it))) return false;
  if (isColon(it) && /^[ \t]+$/.test(it.before)) return true;
  // After `Error: failed`, a function's name does not start a line of YAML.
  const isListed =
    it.nameKind === 'topic'
      ? it.before !== '' || isAmongLines(it, /^\s*[\w-]+:(?:\s|$)/)
      : isAmongLines(it, /^\s*[a-z][\w-]*:(?:\s|$)/);
  return (it.nameKind === 'label' || isListed || isSpacedEquals(it)) && !isSentence(it.preview);
}

/** The rest of the line, and the lines that YAML has indented below it. */
function readLines({ text, start, before }: Assignment): Span {
  const block = readAt(/[|>][+-]?\r?\n +/y, text, start) ?? '';
  const ending = new RegExp(
    `\\r?\\n(?! {${before.length + 1}} *(?!at )\\S)${block ? '' : '|,(?= [\\w-]{1,40}: |\\r?\\n|$)'}`,
    'g',
  );
  return readUntil(ending, text, start + block.length);
}

/** A word's end, or a pair with a plain name: `;Server=` or `&user=`. */
const END_OF_PAIR = joinPattern(
  'g',
  anyOf(END_OF_WORD, NEXT_SETTING, /[&,](?:amp;)?[a-z]{4}[\w.%[\]-]{0,40}=/),
);
/** Where all that follows is fit for a form, any name ends the value: `abc&n=1`. */
const FORM_VALUE = /^[\w.%+~/=-]*(?=(?:[&,;][a-z][\w.%[\]-]*=[\w.%+~/:-]*)+(?:\s|$))/;

function readPair(it: Assignment): Span {
  const { text, start } = it;
  // A variable of the environment and a flag end at a space alone.
  if (/^[A-Z\d_]{4,}$|^-/.test(it.name) && !/[,;]$/.test(it.before)) return readWord(text, start);
  const formValue = FORM_VALUE.exec(it.preview);
  return formValue
    ? { start, end: start + formValue[0].length }
    : readWord(text, start, END_OF_PAIR);
}

/** `--verbose`, `-xvf`, `-name` or `--`. Anything else that starts with a dash is a value. */
const NEXT_FLAG =
  /^(?:--[a-zA-Z][\w.-]*|-[a-zA-Z]{1,3}|-[a-z][a-z-]*|--?(?!=))(?:=|[.,;]?(?:\s|$))/;

// After a colon inside a line there is mostly the reason for a failure. So only the word after
// the colon is redacted, and that word is all that is lost when a rule here is wrong.
const isProse = (it: Assignment): boolean =>
  isColon(it) && it.nameKind !== 'word' && !isJoined(it) && !schemeOf(it);

/** Whether the name is that of a field, rather than the last word of a phrase. */
const namesField = (it: Assignment): boolean =>
  it.nameKind === 'label'
    ? isField(it) || !isWord(it.name) || it.name === 'Authorization'
    : it.separator.includes('=') || /\{(?:[^{}]*,)? ?$/.test(it.before);

/** `has expired`, `too short`, or a printed object such as `Token { … }`, whose own fields decide. */
function startsPhrase({ preview }: Assignment): boolean {
  const [first, second = ''] = preview.split(' ', 2);
  return (
    isSentence(preview) || (/^[A-Z]?[a-z]+$/.test(first) && (isWord(second) || second === '{'))
  );
}

/** After a password or a header's name, a number or a code is a value too. */
function startsWithReason({ preview, nameKind }: Assignment): boolean {
  const word = preview.split(/\s/, 1)[0].replace(/[.,;:)]{1,3}$/, '');
  return nameKind === 'label' ? isReason(word) : couldBeReason(word);
}

export const NOTATIONS: readonly Notation[] = [
  {
    title: 'a quoted value',
    example: `{"password":"«a\\"b»", token: b'«)abc»'} --token '«two words»'`,
    shape: 'quoted',
    read(it) {
      // `verifyToken: "exp" claim is missing`
      const subject =
        it.nameKind === 'action' && isColon(it) && /^.([\w.()]+). [a-z]+\b/.exec(it.preview)?.[1];
      return (
        !(subject && couldBeReason(subject)) &&
        readQuoted(it.text, it.start, it.nameQuote === '"' && it.separator === ':')
      );
    },
  },
  {
    title: 'a list or an object',
    example: "{ cookies: «[ 'a', 'b' ]», n: 1 } on refreshing token: { error: 'invalid_grant' }",
    shape: 'bracketed',
    read(it) {
      const isLabelled =
        it.nameKind === 'label' ||
        it.nameQuote !== '' ||
        /^[ \t]+$|[{,] ?$/.test(it.before) ||
        (it.nameKind === 'topic' && (startsLine(it) || isField(it)));
      const isListOfText = /^\[\s*["']/.test(it.preview);
      return (
        (!isColon(it) || isLabelled || isListOfText) && {
          ...readBracketed(it.text, it.start),
          needsQuotes: it.nameQuote === '"',
        }
      );
    },
  },
  {
    title: 'a value in braces, in a connection string',
    example: 'Uid=app;Pwd=«{a;b}}c}»;Port=1',
    shape: 'braced',
    read: ({ text, start }) => ({ start, end: start + readAt(IN_BRACES, text, start)!.length }),
  },
  {
    title: 'a number in JSON',
    example: "{'password': «123456», 'n': 1}",
    shape: 'number',
    read: ({ text, start, nameQuote }) => ({
      ...readUntil(/[\s,}\]]/g, text, start),
      needsQuotes: nameQuote === '"',
    }),
  },
  {
    title: 'a query parameter',
    example: '/cb?token[]=«abc»&page=2',
    shape: 'bare',
    read: (it) => isInQuery(it) && readWord(it.text, it.start, /[\s&#"<>]/g),
  },
  {
    title: 'a connection string',
    example: 'Server=db; PWD=«two words»;Port=1',
    shape: 'bare',
    read: (it) => isSetting(it) && readUntil(END_OF_SETTING, it.text, it.start),
  },
  {
    title: 'name=value',
    example:
      'host=db password=«=a;b&c» dbname=shop; set password = «letmein» where a.token = b.token',
    shape: 'bare',
    read(it) {
      if (isEquals(it)) return !isInQuery(it) && !isSetting(it) && readPair(it);
      const isCode =
        /^(?:await |new |[a-zA-Z_]+[.(])/.test(it.preview) ||
        isSentenceWord(it.preview.split(' ', 1)[0]);
      return isSpacedEquals(it) && !isCode && readWord(it.text, it.start);
    },
  },
  {
    title: 'a flag',
    example: 'deploy --password «-a!c» --token --verbose; --token is required',
    shape: 'bare',
    read: (it) =>
      /^[\s\\]+$/.test(it.separator) &&
      !NEXT_FLAG.test(it.preview) &&
      !isSentenceWord(it.preview.split(' ', 1)[0]) &&
      readWord(it.text, it.start),
  },
  {
    title: 'a line of headers, YAML, INI or the environment',
    example:
      'Authorization: «AnyScheme abc»\ndb:\n  secret: |\n    «one\n    two»\n  token: «a b»\nport: 1',
    shape: 'bare',
    read: (it) => ownsLine(it) && readLines(it),
  },
  {
    title: 'a scheme and its credentials',
    example: 'sent Authorization: Token «abc123» and Authorization=«Token abc123» to it',
    shape: 'bare',
    read(it) {
      const [, scheme, credentials] = schemeOf(it) ?? [];
      if (!scheme || (isSentence(it.preview) && isReason(credentials))) return false;
      const start = it.start + scheme.length;
      // `Digest user="ada", …` has parameters, where other schemes have one word.
      const { end } = /^\w+=[^\s=]/.test(credentials)
        ? readUntil(END_OF_LINE, it.text, start)
        : readWord(it.text, start);
      return { start: isEquals(it) ? it.start : start, end };
    },
  },
  {
    title: 'cookies',
    example: 'cookie=«a=1; sid=abc» status=200, got Set-Cookie: «sid=abc; Path=/»',
    shape: 'bare',
    read: (it) =>
      /cookies?$/i.test(it.name) &&
      /^[^\s=]+=/.test(it.preview) &&
      !isInQuery(it) &&
      readUntil(isEquals(it) ? /(?<!;)\s|[\r\n]/g : END_OF_LINE, it.text, it.start),
  },
  {
    title: 'the word after a secret name and a colon, in a sentence',
    example:
      'getToken: socket hang up. Tried token: «hunter2», password: «letmein», with { token: «letmein», secret: has expired }',
    shape: 'bare',
    read: (it) =>
      isProse(it) &&
      (!startsWithReason(it) || (namesField(it) && !startsPhrase(it))) &&
      readWord(it.text, it.start),
  },
];
