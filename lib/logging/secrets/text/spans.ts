// What the rules for text share. A rule finds spans, and never changes the text that others read.
import { BY_REDACT, type Reason } from '../reasons.js';

/** Where a secret is in a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** @default the rule that found it */
  readonly reason?: Reason | undefined;
  /** Whether it stands bare in JSON, where its replacement needs quotes. */
  readonly needsQuotes?: boolean | undefined;
}

export type Find = (text: string) => Span[];

/** A secret that is known by its own text or by a global pattern. */
export interface Known {
  readonly secret: string | RegExp;
  readonly reason: Reason;
}

/** Written out, because spreading spans of several shapes is slow. */
export const withReason = ({ start, end, needsQuotes }: Span, reason: Reason): Span => ({
  start,
  end,
  reason,
  needsQuotes,
});

export const endOf = (match: RegExpExecArray): number => match.index + match[0].length;

/** The span of a match's last group, which must end where the match does. */
export const lastGroupOf = (match: RegExpExecArray): Span => ({
  start: endOf(match) - match.at(-1)!.length,
  end: endOf(match),
});

/** What a sticky pattern matches at a position, or `undefined`. */
export function readAt(pattern: RegExp, text: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0];
}

/** A pattern made of named parts. */
export const joinPattern = (flags: string, ...parts: RegExp[]): RegExp =>
  new RegExp(parts.map(({ source }) => source).join(''), flags);

export const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(`(?:${patterns.map(({ source }) => source).join('|')})`);

/** A mask may show part of personal data, so where spans overlap, the stricter reason holds. */
const strictnessOf = ({ reason }: Span): number =>
  reason === BY_REDACT ? 2 : Number(reason!.kind === 'secret');

/** The spans in order, with one for each run that overlaps. */
export function mergeSpans(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((one, other) => one.start - other.start || other.end - one.end)) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) {
      merged.push(span);
    } else {
      const { reason } = strictnessOf(span) > strictnessOf(last) ? span : last;
      merged[merged.length - 1] = { ...last, end: Math.max(last.end, span.end), reason };
    }
  }
  return merged;
}
