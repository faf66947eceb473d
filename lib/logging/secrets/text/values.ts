// Where a value in text ends. Any character can be in a secret, so it ends only on good evidence.
import { anyOf, joinPattern, readAt, type Span } from './spans.js';

/** Text is judged by this much of it, so that a long line is not read again for each name. */
export const PREVIEW_LENGTH = 200;

export const isQuote = (character: string | undefined): boolean =>
  character === '"' || character === "'" || character === '`';

/** What follows a whole value: punctuation and then a space, or the start of the next item. */
export const AFTER_VALUE =
  /(?=[,;:.)\]}/>]{0,8}(?:\s|$)|[,;&)\]}>]{1,8}(?:["'`][\w .-]{0,60}["'`]|[{[(<]["'/]|[a-zA-Z][a-z\d_.[\] -]{0,40}(?:[A-Z][a-z]+)*=|[a-z]{2,40}:))/y;

export const endsValue = (text: string, position: number): boolean =>
  readAt(AFTER_VALUE, text, position) === '';

/** The position of the partner of the quote at `position`, or else of the end of its line. */
export function closingQuote(text: string, position: number): number {
  const quote = text[position];
  let end = position + 1;
  while (end < text.length && text[end] !== quote && text[end] !== '\n') {
    end += text[end] === '\\' && text[end + 1] !== '\n' ? 2 : 1;
  }
  return Math.min(end, text.length);
}

/** A quote that is doubled or escaped for a shell, or the break in a string that Node prints on several lines. */
const GOES_ON = /''|""|'\\''|'"'"'|['"`] \+\n {0,200}['"`]/y;

/** The inside of the quotes that open at `position`. Unless `isStrict`, a stray quote is inside too. */
export function readQuoted(text: string, position: number, isStrict = true): Span {
  let end = closingQuote(text, position);
  while (isQuote(text[end])) {
    const skipped = readAt(GOES_ON, text, end);
    if (!skipped && (isStrict || endsValue(text, end + 1))) break;
    end = closingQuote(text, skipped ? end + skipped.length - 1 : end);
  }
  return { start: position + 1, end };
}

/** From the bracket at `position` to its partner. If it is cut off, it ends with the text. */
export function readBracketed(text: string, position: number): Span {
  let depth = 0;
  let end = position;
  while (end < text.length) {
    const character = text[end];
    end = isQuote(character) ? readQuoted(text, end).end + 1 : end + 1;
    if (character === '[' || character === '{' || character === '(') depth++;
    else if ((character === ']' || character === '}' || character === ')') && --depth === 0) break;
  }
  return { start: position, end: Math.min(end, text.length) };
}

/** A span up to the first match of the global pattern `ending`. */
export function readUntil(ending: RegExp, text: string, start: number): Span {
  ending.lastIndex = start;
  return { start, end: ending.exec(text)?.index ?? text.length };
}

/** A space, a tag, or the next item of a printed list. */
export const END_OF_WORD = joinPattern(
  'g',
  anyOf(/\s/, /<\/[a-z]+\d?>|<br ?\/?>/, /"?,"[\w-]+"|','[\w-]+'/),
);
export const END_OF_LINE = /[\r\n]/g;

/** A value without quotes, less the punctuation after it and what closes a bracket before it. */
export function readWord(text: string, start: number, ending = END_OF_WORD): Span {
  let { end } = readUntil(ending, text, start);
  if (end > start + 1 && '.,;:'.includes(text[end - 1])) end--;
  function closes(character: string): boolean {
    const opening = '([{"\'`'[')]}"\'`'.indexOf(character)];
    return !!opening && text.slice(Math.max(start - PREVIEW_LENGTH, 0), start).includes(opening);
  }
  for (let count = 0; count < 4 && end > start + 1 && closes(text[end - 1]); count++) end--;
  return { start, end };
}

export const readValue = (text: string, start: number): Span =>
  isQuote(text[start]) ? readQuoted(text, start, false) : readWord(text, start);

/** Enough of a value to judge it by. Reading all of one that is then shown could take long. */
export function startOfValue(text: string, start: number): string {
  const preview = text.slice(start, start + PREVIEW_LENGTH);
  const span = readValue(preview, 0);
  return preview.slice(span.start, span.end);
}

/** ODBC's way to quote a value, in which `}}` stands for a brace. */
export const IN_BRACES = /\{(?!\{)(?:[^}\r\n]|}}){1,190}}(?=[;"'`\s]|$)/y;
