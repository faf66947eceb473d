// The search for secrets in one call. Its work follows what can be written, and has one budget.
import type { FilteredCall, Parent } from '../../engine/index.js';
import type { Known, Span } from './text/spans.js';

/** A text of up to this length is always searched whole: `maxBytes` bounds how many there are. */
export const SHORT_TEXT = 256;
/** The search reads on past a cut, for a secret that lies across it. */
const LEAST_MARGIN = 2048;
const MOST_MARGIN = 16_384;
/** The budget in characters is this many times `maxBytes`, and no less than for its default. */
const TIMES_MAX_BYTES = 16;

export class Search {
  /** What each error's message may quote. */
  readonly quotable = new Map<Parent, readonly Known[]>();
  /** What many errors may share, and is looked through once. */
  spansByText: Map<string, Span[]> | undefined;
  keysByObject: Map<object, string[]> | undefined;
  readonly #half: number;
  #left: number;

  constructor(readonly maxBytes: number) {
    this.#left = TIMES_MAX_BYTES * Math.max(maxBytes, 250_000);
    this.#half = this.#left / 2;
  }

  /** Up to `wanted`. Once half is spent, each taker gets a share of the rest, so that it lasts. */
  take(wanted: number): number {
    const given =
      this.#left >= this.#half
        ? wanted
        : Math.min(wanted, Math.floor(Math.max(this.#left, 0) / 64));
    this.#left -= given;
    return given;
  }

  /** How much of a text is searched, and how much of that can then be written. */
  windowFor(text: string, maxLength: number): { searched: number; written: number } {
    const reach = Math.min(maxLength, this.maxBytes);
    const wanted = Math.min(
      text.length,
      reach + Math.min(Math.max(reach, LEAST_MARGIN), MOST_MARGIN),
    );
    const searched = this.take(wanted);
    if (searched === wanted)
      return { searched, written: searched === text.length ? searched : reach };
    const written = Math.min(reach, Math.floor(searched / 2));
    return written < LEAST_MARGIN / 4 ? { searched: 0, written: 0 } : { searched, written };
  }
}

export const searchOf = (call: FilteredCall): Search =>
  (call.filterState ??= new Search(call.rules.maxBytes)) as Search;
