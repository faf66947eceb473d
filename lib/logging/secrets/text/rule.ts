import { COST, spend } from '../cost.js';
import type { SecretNames } from '../names/secret-names.js';
import type { PersonalKind } from '../reasons.js';
import { endOf, lastGroupOf, withReason, type Span } from './spans.js';

/**
 * One way in which a secret appears in text. To keep the time linear, `pattern` must not scan past
 * the start of its own next match unless it is bounded, and the search goes on after the last span.
 */
export interface TextRule {
  readonly title: string;
  readonly kind?: PersonalKind;
  /** Text that the rule takes, with each secret between « and ». */
  readonly example: string;
  /** A global pattern. */
  readonly pattern: RegExp;
  /** The secrets at a match. By default that is its last group. */
  locate?(match: RegExpExecArray, names: SecretNames): Span | Span[] | undefined;
}

export function applyRule(rule: TextRule, text: string, names: SecretNames, spans: Span[]): void {
  const { pattern, kind, title } = rule;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    spend(COST.candidate);
    let next = Math.max(endOf(match), match.index + 1);
    const located = (rule.locate ? rule.locate(match, names) : lastGroupOf(match)) ?? [];
    for (const span of Array.isArray(located) ? located : [located]) {
      spend(COST.candidate);
      const reason = span.reason ?? { kind: kind ?? 'secret', rule: title };
      if (span.end > span.start) spans.push(withReason(span, reason));
      next = Math.max(next, span.end);
    }
    pattern.lastIndex = next;
  }
}
