import { isObject } from '../type-tests.js';
import { shorten } from './markers.js';
import type { Rules } from './rules.js';

/** A replacer's method for taking secrets out of text that is not offered to replacers. */
export const SCRUB: unique symbol = Symbol.for('smart-replacer.scrub');

export interface Scrubber {
  [SCRUB]?: (text: string) => string;
}

/** The message of whatever was thrown, even if reading it throws too. */
export function messageOf(thrown: unknown): string {
  try {
    return String(isObject(thrown) && 'message' in thrown ? thrown.message : thrown);
  } catch {
    return 'unknown error';
  }
}

export function unreadableMarker(thrown: unknown, { replacers, maxStringLength }: Rules): string {
  let message = messageOf(thrown);
  for (const replacer of replacers) message = (replacer as Scrubber)[SCRUB]?.(message) ?? message;
  return `[Unreadable: ${shorten(message, maxStringLength)}]`;
}
