// Secrets in statements, and in what databases say about them.
import { COST, spend } from '../cost.js';
import type { SecretNames } from '../names/secret-names.js';
import { isPlaceholder } from './ordinary.js';
import { type TextRule } from './rule.js';
import { endOf, joinPattern, lastGroupOf, readAt, type Span } from './spans.js';
import { isQuote, readBracketed, readQuoted } from './values.js';

/** `(name, "password")` */
const COLUMNS = /\(([\w\s,."`[\]]{1,2000})\)/;

const columnsOf = (list: string): string[] =>
  list.split(',').map((column) => column.replace(/[\s"`[\]]/g, ''));

/** The items between the brackets that open at `position`, and where those end. */
function readRow(text: string, position: number): { items: Span[]; end: number } {
  const items: Span[] = [];
  let start = position + 1;
  let end = start;
  while (end < text.length && text[end] !== ')') {
    if (isQuote(text[end])) end = readQuoted(text, end).end;
    else if (text[end] === '(') end = readBracketed(text, end).end - 1;
    else if (text[end] === ',') {
      items.push({ start, end });
      start = end + 1;
    }
    end++;
  }
  return { items: [...items, { start, end: Math.min(end, text.length) }], end: end + 1 };
}

/** The literal in an item, as in `'abc'`, `crypt('abc', salt)` or `1234`. */
function literalIn(text: string, { start, end }: Span): Span | undefined {
  const item = text.slice(start, end);
  const quote = item.search(/['"]/);
  if (quote >= 0) return readQuoted(text, start + quote);
  return /^\s*\d+\s*$/.test(item) ? { start: end - item.trimStart().length, end } : undefined;
}

function locateInRows(match: RegExpExecArray, names: SecretNames): Span[] {
  const text = match.input;
  const columns = columnsOf(match[1]);
  spend(COST.candidate * columns.length);
  if (!columns.some((column) => names.kindOfName(column))) return [];
  const spans: Span[] = [];
  let position = endOf(match);
  while (text[position] === '(') {
    const { items, end } = readRow(text, position);
    items.slice(0, columns.length).forEach((item, index) => {
      const literal = literalIn(text, item);
      const value = literal && text.slice(literal.start, literal.end);
      const reason = names.marks(columns[index], value, 'text');
      if (literal && reason) spans.push({ ...literal, reason });
    });
    position = end + (readAt(/\s*,\s*/y, text, end)?.length ?? 0);
  }
  // An empty span, so that the search goes on after the rows.
  return [...spans, { start: position, end: position }];
}

function quotedAfter(match: RegExpExecArray): Span | undefined {
  const span = readQuoted(match.input, endOf(match));
  return isPlaceholder(match.input.slice(span.start, span.end)) ? undefined : span;
}

export const SQL_FORMS: readonly TextRule[] = [
  {
    title: 'a password clause',
    example: "ALTER ROLE app WITH PASSWORD '«it''s»'; CREATE USER app IDENTIFIED BY '«abc»'",
    pattern:
      /\b(?:password(?: +E?|\()|identified (?:with \w{1,40} )?(?:by|as) +)(?=['"][^\s,)]|'(?:[^'\n]|''){1,200}'(?:[;)\s]|$))/gi,
    locate: (match, names) => (names.kindOfName('password') ? quotedAfter(match) : undefined),
  },
  {
    title: 'a comparison',
    example: "where token like '«abc%»' or password <> '«abc»'",
    pattern: /\b(\w{1,100})["`]? ?(?: i?like |<>|!=) ?(?=')/gi,
    locate: (match, names) => (names.marks(match[1], '…', 'text') ? quotedAfter(match) : undefined),
  },
  {
    title: 'the rows of an insert',
    example: "insert into users (name, `password`) values ('ada', '«abc»'), ('bo', md5('«def»'))",
    pattern: joinPattern('gi', COLUMNS, /\s{0,40}values\s{0,40}(?=\()/),
    locate: locateInRows,
  },
  {
    title: 'the bound values after a statement that names a secret column',
    example: "update users set password = ? where id = ? - parameters:«['abc',7]»",
    pattern: / - parameters:(?=[[{][^\]}])/g,
    locate(match, names) {
      const start = match.input.lastIndexOf(match[0], match.index - 1) + 1;
      const isSecret = namesSecretColumn(match.input.slice(start, match.index), names);
      return isSecret ? readBracketed(match.input, endOf(match)) : undefined;
    },
  },
  {
    title: "PostgreSQL's detail on a key",
    example: 'Key (api_token)=(«abc») already exists.',
    pattern: joinPattern(
      'g',
      /\bKey /,
      COLUMNS,
      /=\(/,
      /((?:(?!Key \().){0,2000}?)(?=\) [a-z]|\)?\.?$)/,
    ),
    locate: (match, names) =>
      columnsOf(match[1]).some((column) => names.marks(column, match[2], 'text'))
        ? lastGroupOf(match)
        : undefined,
  },
  {
    title: "MySQL's duplicate entry",
    example: "Duplicate entry '«abc»' for key 'users.users_api_token_unique'",
    pattern: /(?<=Duplicate entry ')(.{1,200}?)' for key '([\w.]{1,200})'/g,
    locate({ index, 1: value, 2: key }, names) {
      const spellings = [key, key.replace(/_(?:unique|key|idx|index)$/i, '')];
      const isSecret = spellings.some((column) => names.marks(column, value, 'text'));
      return isSecret ? { start: index, end: index + value.length } : undefined;
    },
  },
];

/** PostgreSQL prints at most 64 bytes of each value. */
const LONGEST_ROW = 8192;

/** The values have no quotes, so any of them may hold a bracket. */
function locateRow(match: RegExpExecArray): Span {
  const start = endOf(match);
  const { input } = match;
  if (match.index === 0 && input.endsWith(').')) return { start, end: input.length - 2 };
  const rest = input.slice(start, start + LONGEST_ROW);
  const beforeQuoteOrLine = rest.search(/\)\.(?=\\*["'`]|\r?\n|\\n|$)/);
  const length = beforeQuoteOrLine >= 0 ? beforeQuoteOrLine : rest.lastIndexOf(').');
  return { start, end: start + (length >= 0 ? length : rest.length) };
}

/** It names no columns, so the whole row is redacted. */
export const FAILING_ROW: TextRule = {
  title: "PostgreSQL's detail on a row",
  example: 'Failing row contains («4, ada@shop.test, a(b).c, null»).',
  pattern: /[Ff]ailing row contains (?:\([^()]{1,500}\) = )?\(/g,
  locate: locateRow,
};

const STATEMENT = /\b(?:select|insert|update|delete|merge|replace|call|create|alter)\s/i;

/** Whether text is a statement that names a secret column. */
export function namesSecretColumn(sql: string, names: SecretNames): boolean {
  const start = sql.slice(0, 32_768);
  spend(start.length);
  const words = new Set(STATEMENT.test(start) ? start.match(/\w+/g) : []);
  spend(COST.candidate * words.size);
  return [...words].some((word) => names.marks(word, '…', 'key') || /^identified$/i.test(word));
}
