// From a text to what is written of it: its secrets replaced, and then cut to length.
import { type FilteredCall } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';
import { lengthsOf, shorten, textOfCensor } from '../../values/markers.js';
import type { Fields } from '../../values/objects.js';
import { indexOfText } from '../../values/substrings.js';
import { BY_REDACT, type Masker } from './reasons.js';
import { searchOf, SHORT_TEXT } from './search.js';
import { mergeSpans, type Known, type Span } from './text/spans.js';
import { type Finder } from './text/text.js';

interface Job {
  readonly call: FilteredCall;
  readonly quotable: readonly Known[];
  readonly keepsPersonal: boolean;
}

/** In a stack that has to be cut, the message keeps this much, so that the frames stay. */
const MESSAGE_IN_CUT_STACK = 200;

/** A longer stack is searched within the call's budget. */
const LONGEST_QUICK_STACK = 16_384;

/** JavaScript keeps the text of the last match as `RegExp.input`, and with a slice all of its parent. */
const forgetLastMatch = (): boolean => /^/.test('');

/** Cuts a text that may have been cut before. */
function shortenAgain(text: string, length: number): string {
  const { kept, total } = lengthsOf(text);
  return kept <= length ? text : shorten(text, length, total);
}

export function createCleaner({ suspects, find }: Finder, censor?: unknown, masker?: Masker) {
  /** `undefined` if the call's budget cannot pay for the search. */
  function findFor({ call, quotable, keepsPersonal }: Job, text: string): Span[] | undefined {
    if (quotable.length === 0 && !suspects(text)) return [];
    const search = searchOf(call);
    const spans = search.isSpent ? undefined : search.pay(() => find(text, quotable));
    return keepsPersonal ? spans?.filter(({ reason }) => reason!.kind === 'secret') : spans;
  }

  function replace(text: string, spans: Span[]): string {
    if (spans.length === 0) return text;
    const isInMask = masker?.masksIn(text);
    let result = '';
    let position = 0;
    for (const { start, end, reason, needsQuotes } of mergeSpans(spans)) {
      if (isInMask?.(start, end)) continue;
      const replacement =
        masker && reason !== BY_REDACT
          ? masker.apply(text.slice(start, end), reason!)
          : textOfCensor(censor);
      result += text.slice(position, start) + (needsQuotes ? `"${replacement}"` : replacement);
      position = end;
    }
    return result + text.slice(position);
  }

  function clean(job: Job, text: string, maxLength = job.call.rules.maxStringLength): string {
    const window =
      text.length > SHORT_TEXT ? searchOf(job.call).windowFor(text, maxLength) : undefined;
    const found = findFor(job, window ? text.slice(0, window.searched) : text);
    // Nothing is written unsearched.
    if (!found) return shorten(text, 0);
    if (!window || window.written === text.length) return shorten(replace(text, found), maxLength);

    const spans = found.filter(({ start }) => start < window.written);
    let end = Math.min(
      spans.reduce((last, span) => Math.max(last, span.end), window.written),
      text.length,
    );
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    const start = replace(text.slice(0, end), spans);
    forgetLastMatch();
    return shorten(start, Math.min(maxLength, start.length), start.length + text.length - end);
  }

  /** The message in a stack is cleaned as it is alone, and cut before the frames are. */
  function cleanStack(job: Job, stack: string, error: Fields): string {
    const { maxStringLength, maxBytes } = job.call.rules;
    const isShort = stack.length <= Math.min(maxStringLength, maxBytes, LONGEST_QUICK_STACK);
    if (isShort && job.quotable.length === 0 && !suspects(stack)) return stack;
    const message = storedField(error, 'message');
    const start = typeof message === 'string' && message ? indexOfText(stack, `${message}\n`) : -1;
    if (start < 0) return clean(job, stack);

    const end = start + (message as string).length;
    const head = clean({ ...job, quotable: [] }, stack.slice(0, start));
    const body = clean(job, stack.slice(start, end));
    const frames = clean(job, stack.slice(end));
    if (head.length + body.length + frames.length <= Math.min(maxStringLength, maxBytes))
      return head + body + frames;
    const kept = Math.min(MESSAGE_IN_CUT_STACK, Math.floor(maxStringLength / 8));
    return shortenAgain(head + shortenAgain(body, kept) + frames, maxStringLength);
  }

  /** `maxStringLength` does not apply to keys. */
  const cleanLongKey = (call: FilteredCall, key: string): string =>
    clean({ call, quotable: [], keepsPersonal: false }, key, Infinity);

  const cleanWhole = (text: string): string => replace(text, find(text));
  return { clean, cleanStack, cleanLongKey, cleanWhole };
}
