// Finds the secrets in a text. Each rule reads the text as it came, in time linear in its length.
import { indexOfText } from '../../../values/substrings.js';
import { COST, spend, spendOnScan } from '../cost.js';
import { NAME_HINTS } from '../names/built-in.js';
import type { SecretNames } from '../names/secret-names.js';
import { PERSONAL_FORMS } from '../personal/forms.js';
import { DSN_FORM, MAIL_LOGIN, MAIL_LOGIN_HINTS, SCHEME_FORMS, URL_FORMS } from './credentials.js';
import { ANY_ESCAPE, COLOUR, findUnescaped, IN_URL_OR_HTML, MAY_BE_ESCAPED } from './escapes.js';
import { findAssignments } from './find-assignments.js';
import { compileHints } from './hints.js';
import {
  NAMED_FORMS,
  PROGRAMS,
  SHORT_OPTIONS,
  SIBLING_FORMS,
  SIBLING_HINTS,
} from './named-forms.js';
import { applyRule, type TextRule } from './rule.js';
import { type Find, type Known, type Span } from './spans.js';
import { FAILING_ROW, SQL_FORMS } from './sql.js';
import { TOKEN_FORMS, TOKEN_HINTS } from './tokens.js';

/** Rules that can only match text that has one of their hints in it. */
export const FAMILIES: readonly { hints: readonly string[]; rules: readonly TextRule[] }[] = [
  { hints: [...NAME_HINTS, 'identified'], rules: [...NAMED_FORMS, ...SQL_FORMS] },
  { hints: TOKEN_HINTS, rules: TOKEN_FORMS },
  { hints: ['://', ':\\/', '%3a%2f', '%253a%252f'], rules: URL_FORMS },
  { hints: ['bearer', 'basic'], rules: SCHEME_FORMS },
  { hints: ['@tcp', '@unix('], rules: [DSN_FORM] },
  { hints: MAIL_LOGIN_HINTS, rules: [MAIL_LOGIN] },
  { hints: PROGRAMS, rules: SHORT_OPTIONS },
  { hints: SIBLING_HINTS, rules: SIBLING_FORMS },
  { hints: ['failing row'], rules: [FAILING_ROW] },
];

/** The bits of the first two families. */
const [NAMED, TOKENS] = [1, 2];
/** The bit after those of the families, for the entries of `secrets`. */
const KNOWN = 1 << FAMILIES.length;
/** The user's names could be anything, but their value needs one of these before it. */
const SEPARATOR = /[=:：>']|%3[aAdD]|(?:^|\s)--?\w/;
/** JSON in a JSON string in a URL has two layers of escapes. */
const MOST_LAYERS = 3;
const HINT_OF_KNOWN = /^[ -~]{3,16}/;
/** A longer secret is known by its start, as it may go on past the part of a text that is searched. */
const LONGEST_COMPARED = 512;

/**
 * Matches text that is not a plain stack frame: a symbol, a line that is no frame, a colon before
 * text, or a space between words. A pattern for the frames themselves would backtrack.
 */
const UNUSUAL_IN_FRAMES =
  /[^\w .<>$#[\]()/\\@+:\n-]|<\/|\n(?! {4}at )|:(?!\d+(?:[:)\n]|$))(?<!file:|node:|[ (/][A-Z]:)| (?![([]| {0,3}at )(?<!(?:\n {4}at|async|new|\[as) )/;
const isOrdinaryFrames = (text: string): boolean =>
  text.startsWith('\n    at ') && !UNUSUAL_IN_FRAMES.test(text);

function findKnown(text: string, { secret, reason }: Known, spans: Span[]): void {
  if (typeof secret !== 'string') {
    for (const { index, 0: match } of text.matchAll(secret)) {
      if (match) spans.push({ start: index, end: index + match.length, reason });
    }
    return;
  }
  const compared = secret.slice(0, LONGEST_COMPARED);
  const nextFrom = (position: number) => indexOfText(text, compared, position, spendOnScan);
  for (let start = nextFrom(0); start >= 0; start = nextFrom(start + secret.length)) {
    spend(COST.candidate);
    spans.push({ start, end: start + secret.length, reason });
  }
}

function findInLayers(text: string, escapes: RegExp, find: Find, layer = 0): Span[] {
  const findDeeper: Find = (next) => findInLayers(next, escapes, find, layer + 1);
  const inner = layer < MOST_LAYERS && findUnescaped(text, escapes, findDeeper);
  return inner ? find(text).concat(inner) : find(text);
}

export type Finder = ReturnType<typeof createFinder>;

export function createFinder(names: SecretNames, secrets: Known[] = [], kinds: string[] = []) {
  const starts = secrets.map(
    ({ secret }) => typeof secret === 'string' && HINT_OF_KNOWN.exec(secret)?.[0],
  );
  const hintsIn = compileHints([
    ...FAMILIES.map(({ hints }) => hints),
    starts.filter((start) => typeof start === 'string'),
  ]);
  /** A pattern has no hint, so every text is searched for it. */
  const unhinted = secrets.filter((_, index) => !starts[index]);
  const personal = PERSONAL_FORMS.filter(({ kind }) => kinds.includes(kind));
  const familiesFor = (text: string): number =>
    hintsIn(text) | (names.hasOwn && SEPARATOR.test(text) ? NAMED : 0);

  /** Escapes may hide a secret's start. */
  const mayHoldKnown = (text: string): boolean =>
    secrets.length > 0 && (unhinted.length > 0 || MAY_BE_ESCAPED.test(text));

  const mayBePersonal = (text: string): boolean =>
    personal.length > 0 && personal.some(({ hint }) => hint.test(text));

  /** A cheap test. No part of a text that fails it has anything that the rules would find. */
  const suspects = (text: string): boolean =>
    familiesFor(text) !== 0 || mayHoldKnown(text) || mayBePersonal(text);

  function findForms(text: string, families: number, quotable: readonly Known[]): Span[] {
    const spans: Span[] = [];
    for (const known of families & KNOWN ? secrets : unhinted) findKnown(text, known, spans);
    spend(COST.pass * quotable.length * text.length);
    for (const known of quotable) findKnown(text, known, spans);
    for (let index = 0; index < FAMILIES.length; index++) {
      if (families & (1 << index))
        for (const rule of FAMILIES[index].rules) applyRule(rule, text, names, spans);
    }
    for (const form of personal) if (form.hint.test(text)) applyRule(form, text, names, spans);
    return spans;
  }

  function findEscaped(text: string, quotable: readonly Known[]): Span[] {
    const forms = findInLayers(text, ANY_ESCAPE, (layer) =>
      findForms(layer, familiesFor(layer), quotable),
    );
    if (!(familiesFor(text) & NAMED)) return forms;
    // These take the escapes off each string by itself, which keeps its quotes apart from the others.
    return forms.concat(
      findInLayers(text, IN_URL_OR_HTML, (layer) => findAssignments(layer, names)),
    );
  }

  /** `quotable` is what is redacted among the fields of the error that the text is about. */
  function find(text: string, quotable: readonly Known[] = []): Span[] {
    const families = familiesFor(text);
    if (families + quotable.length === 0 && !mayHoldKnown(text) && !mayBePersonal(text)) return [];
    if (families & ~TOKENS && isOrdinaryFrames(text))
      return findForms(text, families & (TOKENS | KNOWN), quotable);
    if (MAY_BE_ESCAPED.test(text)) {
      return (
        findUnescaped(text, COLOUR, (plain) => findEscaped(plain, quotable)) ??
        findEscaped(text, quotable)
      );
    }
    const spans = findForms(text, families, quotable);
    return families & NAMED ? spans.concat(findAssignments(text, names)) : spans;
  }

  return { suspects, find };
}
