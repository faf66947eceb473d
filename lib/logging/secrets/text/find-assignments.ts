// Finds each name that is followed by a value, and asks the notations where that value ends.
import { COST, spend } from '../cost.js';
import type { SecretNames } from '../names/secret-names.js';
import { findUnescaped, IN_STRING } from './escapes.js';
import { isInQuery, NOTATIONS, type Assignment } from './notations.js';
import { isPlaceholder, startsWithPlaceholder } from './ordinary.js';
import { anyOf, endOf, joinPattern, readAt, withReason, type Span } from './spans.js';
import {
  closingQuote,
  END_OF_LINE,
  endsValue,
  IN_BRACES,
  PREVIEW_LENGTH,
  readBracketed,
  readUntil,
  startOfValue,
} from './values.js';

/** `token`, `--api-key`, `user[password]`, `API key` or `密码`, from its very start. */
const NAME =
  /(?<![\w.[\]\xc0-\u1fff\u3040-\ud7ff-])((?:(?:API|[Aa]pi) (?=[Kk]ey))?[\w.[\]\xc0-\u1fff\u3040-\ud7ff-]+)/;
/** A name, or a quote that may open a string, which is then searched as a text of its own. */
const NEXT = joinPattern(
  'g',
  anyOf(
    joinPattern('', NAME, /(?=["'`]?]?[ \t]{0,40}[:：=])/),
    /(?<![^\s([])(--?[a-zA-Z][\w.-]{0,100})(?=[ \t])/,
    /(?<![\w\\])["'`]|\\"|\\[nr](?=[\w -]{1,60}[:=])/,
  ),
);
/** Without a space before it, `=` is all of the separator, as a value can start with `=` or `>`. */
const SEPARATOR =
  /=(?!>[\s"']|=+\s|\s)|[ \t]{0,40}(?:=>|={1,3}|:=?|：)[ \t]*(?:\r?\n\s{0,40}(?="))?/y;
const AFTER_FLAG = /(?:[ \t]|\\\r?\n){1,200}(?!=\s)/y;

/** An option that takes no value, such as `--no-password`. */
export const SWITCH = /^-+(?:no|ask|prompt|show|use|with|without|skip|reset|generate)-/;
/** A parser's complaint, as in `Unexpected token: '}'`. */
const SYNTAX_ERROR = /(?:expected|unknown|illegal|unrecognized|near|lexer|parser) token$/i;
/** A phone number, or another personal one, may have spaces in it. */
const GROUPED_DIGITS = /^\+?\(?\d(?:[ .()-]{0,2}\d){6,18}(?!\w)/;
/** JSON in a JSON string in a command line has three. */
const DEEPEST_STRING = 4;

/** Only a semicolon before the name or after the value says that this is a connection string. */
function isInBraces(preview: string, before: string): boolean {
  const braced = readAt(IN_BRACES, preview, 0);
  return !!braced && (preview[braced.length] === ';' || /; ?$/.test(before));
}

function shapeOf(preview: string, isInJson: boolean): Assignment['shape'] {
  if (/^["'`]/.test(preview)) return 'quoted';
  if (isInJson && /^-?[\d.]+(?:[,}\]]|\s*$)/.test(preview)) return 'number';
  if (!/^[[{]/.test(preview)) return 'bare';
  // A password can start with a bracket too.
  const { end } = readBracketed(`${preview} `, 0);
  return /^.(?:\s|$|["'][\w "-]|[[{]")/.test(preview) ||
    (end <= preview.length && endsValue(preview, end))
    ? 'bracketed'
    : 'bare';
}

/** The value after the name that starts at `position`, and whose closing quote ends at `nameEnd`. */
function valueOf(
  text: string,
  names: SecretNames,
  name: string,
  position: number,
  nameEnd: number,
): Span[] {
  const nameKind = names.kindOfName(name);
  if (!nameKind) return [];
  spend(COST.value);
  const closing = readAt(/(?:["'`]]?)?/y, text, nameEnd)!;
  const isFlag = name.startsWith('-') && !closing;
  const separator =
    (isFlag ? readAt(AFTER_FLAG, text, nameEnd) : undefined) ??
    readAt(SEPARATOR, text, nameEnd + closing.length);
  if (!separator || (isFlag && separator !== '=' && SWITCH.test(name))) return [];

  let start = nameEnd + closing.length + separator.length;
  start += readAt(/[buEN](?=["'])/y, text, start)?.length ?? 0;
  const lead =
    position > PREVIEW_LENGTH
      ? `…${text.slice(position - PREVIEW_LENGTH, position)}`
      : text.slice(0, position);
  const lineStart = lead.lastIndexOf('\n') + 1;
  const before = lead.slice(lineStart);
  const earlier = lead.slice(0, lineStart).trimEnd();
  const above = earlier.slice(earlier.lastIndexOf('\n') + 1);
  const preview = text.slice(start, start + PREVIEW_LENGTH).split(/[\r\n]/, 1)[0];
  const isBraced = separator === '=' && isInBraces(preview, before);
  const shape = isBraced ? 'braced' : shapeOf(preview, closing !== '');
  const it: Assignment = {
    text,
    name,
    nameQuote: closing[0] ?? '',
    nameKind,
    separator,
    before,
    above,
    preview,
    start,
    shape,
  };

  const value = startOfValue(preview, 0);
  const reason = names.marks(name, value, isInQuery(it) ? 'query' : 'text');
  const isNone =
    shape === 'quoted'
      ? isPlaceholder(value)
      : !isBraced && startsWithPlaceholder(isInQuery(it) ? preview.split(/[&#]/, 1)[0] : preview);
  if (!reason || isNone || (separator.includes(':') && SYNTAX_ERROR.test(before + name))) return [];
  const spans: Span[] = [];
  for (const notation of NOTATIONS) {
    const span = notation.shape === shape && notation.read(it);
    if (span && span.end > span.start) spans.push(withReason(span, reason));
  }
  const digits = reason.kind !== 'secret' && GROUPED_DIGITS.exec(preview)?.[0];
  if (digits) spans.push({ start, end: start + digits.length, reason });
  return spans;
}

function findInside(text: string, { start, end }: Span, names: SecretNames, depth: number): Span[] {
  const inside = text.slice(start, end);
  if (depth === DEEPEST_STRING || !/[:：=-]/.test(inside)) return [];
  const find = (unescaped: string) => findAssignments(unescaped, names, depth + 1);
  const spans = (inside.includes('\\') && findUnescaped(inside, IN_STRING, find)) || find(inside);
  return spans.map((span) => ({ ...span, start: start + span.start, end: start + span.end }));
}

export function findAssignments(text: string, names: SecretNames, depth = 0): Span[] {
  const found: Span[][] = [];
  for (let position = 0; ;) {
    NEXT.lastIndex = position;
    const match = NEXT.exec(text);
    if (!match) return found.flat();
    spend(COST.candidate);
    const { index } = match;
    const name = match[1] ?? match[2];
    let values: Span[] = [];
    position = endOf(match);

    if (match[0][0] === '\\' || (name && readAt(/[ :=]{1,3}\\"/y, text, position))) {
      // The string that this is inside of has lost its opening quote or its closing one.
      const rest = readUntil(END_OF_LINE, text, index);
      found.push(findInside(text, rest, names, depth));
      if (name) values = valueOf(text, names, name, index, position);
      position = rest.end;
    } else if (name) {
      values = valueOf(text, names, name, index, position);
    } else {
      const end = closingQuote(text, index);
      const isName = text[end] === match[0] && !!readAt(/]?[ \t]{0,40}[:：=]/y, text, end + 1);
      if (!isName && !(text[end] === match[0] && endsValue(text, end + 1))) continue;
      found.push(findInside(text, { start: index + 1, end }, names, depth));
      if (isName && end - index < PREVIEW_LENGTH)
        values = valueOf(text, names, text.slice(index + 1, end), index, end);
      position = end + 1;
    }
    if (values.length > 0) found.push(values);
    // Past the closing quote, if the value has one.
    for (const { end } of values) position = Math.max(position, end + 1);
  }
}
