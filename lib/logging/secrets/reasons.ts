// Why something is hidden, and what stands in for it.
import { REDACTED } from '../../engine/index.js';

/** The kinds of personal data that `personal` can hide. */
export type PersonalKind = 'card' | 'email' | 'iban' | 'ip' | 'phone' | 'ssn';

/** What `mask` is told about a text that is hidden. */
export interface MaskContext {
  readonly kind: 'secret' | PersonalKind;
  /** The rule that found it, as a phrase for people. The wording may change. */
  readonly rule: string;
}

export type Reason = MaskContext;
export type Mask = (text: string, context: MaskContext) => string;

export const secretBy = (rule: string): Reason => ({ kind: 'secret', rule });

/** What the user's `redact` names gets the censor, and never a mask. */
export const BY_REDACT = secretBy('redact');

const REMEMBERED_MASKS = 256;

export function createMasker(mask: Mask) {
  /** Loggers put cleaned text into a message and clean that, which must not mask a mask. */
  const recent = new Set<string>();
  return {
    apply(text: string, { kind, rule }: Reason): string {
      let masked: unknown;
      try {
        masked = mask(text, { kind, rule });
      } catch {
        // Its message may quote the text.
      }
      if (typeof masked !== 'string') return REDACTED;
      recent.delete(masked);
      if (recent.add(masked).size > REMEMBERED_MASKS) recent.delete(recent.values().next().value!);
      return masked;
    },
    /** Whether this part of a text lies inside a mask. */
    covers(text: string, start: number, end: number): boolean {
      for (const masked of recent) {
        if (masked.length < end - start) continue;
        if (text.slice(Math.max(end - masked.length, 0), start + masked.length).includes(masked))
          return true;
      }
      return false;
    },
  };
}
