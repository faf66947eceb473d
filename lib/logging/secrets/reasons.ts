// Why something is redacted, and the mask that replaces it.
import { REDACTED } from '../../values/markers.js';
import { detach } from '../../values/memoize.js';
import { includesText } from '../../values/substrings.js';

/** The kinds of personal data that `personal` can redact. */
export type PersonalKind = 'card' | 'email' | 'iban' | 'ip' | 'phone' | 'ssn';

/** What `mask` is told about a text that is redacted. */
export interface MaskContext {
  readonly kind: 'secret' | PersonalKind;
  /** The rule that found it, as a phrase that may change, or the name of an environment variable. */
  readonly rule: string;
}

export type Reason = MaskContext;
export type Mask = (text: string, context: MaskContext) => string;

export const secretBy = (rule: string): Reason => ({ kind: 'secret', rule });

/** What the user's `redact` names gets the censor, and never a mask. */
export const BY_REDACT = secretBy('redact');

const REMEMBERED_MASKS = 256;
const LONGEST_REMEMBERED = 1000;

export type Masker = ReturnType<typeof createMasker>;

export function createMasker(mask: Mask) {
  /** Loggers put cleaned text into a message and clean that, which must not mask a mask. */
  const recent = new Map<string, string>();
  return {
    apply(text: string, { kind, rule }: Reason): string {
      let masked: unknown;
      try {
        masked = mask(text, { kind, rule });
      } catch {
        // Its message may quote the text.
      }
      if (typeof masked !== 'string') return REDACTED;
      if (masked.length > LONGEST_REMEMBERED) return masked;
      const copy = recent.get(masked) ?? detach(masked);
      recent.delete(copy);
      if (recent.set(copy, copy).size > REMEMBERED_MASKS)
        recent.delete(recent.keys().next().value!);
      return copy;
    },
    /** Returns a test for whether a part of this text lies inside an earlier mask. */
    masksIn(text: string): (start: number, end: number) => boolean {
      const masks = [...recent.keys()];
      const joined = masks.join('');
      const longest = Math.max(...masks.map(({ length }) => length));
      // The first two tests only save time.
      return (start, end) =>
        end - start <= longest &&
        includesText(joined, text.slice(start, end)) &&
        masks.some((masked) =>
          includesText(text.slice(Math.max(end - masked.length, 0), start + masked.length), masked),
        );
    },
  };
}
