// A name in text and what stands around it, which is all that a notation may go by.
import type { NameKind } from '../names/secret-names.js';
import type { Span } from './spans.js';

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
export interface Notation {
  readonly title: string;
  readonly example: string;
  readonly shape: Assignment['shape'];
  read(assignment: Assignment): Span | false;
}

export const isColon = ({ separator }: Assignment): boolean => /[:：>]/.test(separator);
export const isEquals = ({ separator }: Assignment): boolean => separator === '=';
export const isSpacedEquals = ({ separator }: Assignment): boolean => /^\s+=\s*$/.test(separator);
/** After indentation, a list's dash or curl's `>`. */
export const startsLine = ({ before }: Assignment): boolean => /^[ \t]*(?:[-<>] )?$/.test(before);
export const isField = ({ before }: Assignment): boolean => /[{[(,;:|\]] ?$/.test(before.slice(-2));
export const isInQuery = (it: Assignment): boolean =>
  isEquals(it) && '?&#'.includes(it.before.at(-1) ?? ' ');

/** In a phrase, a path or an address, a colon without a space joins the parts. */
export const isJoined = (it: Assignment): boolean =>
  it.separator === ':' &&
  !it.nameQuote &&
  (/[/:@\\]$/.test(it.before) ||
    /^(?::|\d{1,5}\b)/.test(it.preview) ||
    (!/password/i.test(it.name) && /^(?:\S{0,5}|[a-z]{1,12}\W{0,2})(?:\s|$)/.test(it.preview)));

/** `Token ` or `AWS4-HMAC-SHA256 `, and what comes after it. */
export function schemeOf({ name, nameKind, preview }: Assignment): RegExpExecArray | undefined {
  const match =
    /authorization$/i.test(name) &&
    nameKind === 'label' &&
    /^([a-zA-Z]+(?:\d?-[\w-]+)? +)(\S+)/.exec(preview);
  // In lower case, both may be the words of a sentence.
  return match && /[A-Z]|^(?:basic|bearer|digest|token) /.test(match[1] + name) ? match : undefined;
}
