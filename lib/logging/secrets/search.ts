// The search for secrets in one call. Its work follows what can be written, and has one budget.
import type { FilteredCall, Parent } from '../../engine/index.js';
import { withAllowance } from './cost.js';
import type { Known, Span } from './text/spans.js';

/** A text of up to this length is searched whole or not at all. `maxBytes` bounds how many there are. */
export const SHORT_TEXT = 256;
/** The search reads on past a cut, for a secret that lies across it. */
const LEAST_MARGIN = 2048;
const MOST_MARGIN = 16_384;
/** The budget is this many times `maxBytes`, and no less than for its default. */
const TIMES_MAX_BYTES = 64;
/** Once half of it is spent, each text gets one such share of the rest, so that the rest lasts. */
const SHARES = 256;
/** A text that costs more than this for each character is not ordinary, and must not shorten others. */
const HIGHEST_PRICE = 8;

/** How much of a text is searched, and how much of that can then be written. */
interface Window {
  readonly searched: number;
  readonly written: number;
  /** `false` if the budget has made it shorter than the limits would. */
  readonly isPaid: boolean;
}

export class Search {
  /** What each error's message may quote. In these maps, `undefined` is a search that was not paid. */
  quotable: Map<Parent, readonly Known[] | undefined> | undefined;
  /** What many errors may share, and is looked through once. */
  spansByText: Map<string, Span[] | undefined> | undefined;
  keysByObject: Map<object, string[]> | undefined;
  readonly #total: number;
  #left: number;
  /** What `payAside` may still give back. */
  #aside: number;
  /** The characters in the windows so far. */
  #characters = 0;

  constructor(readonly maxBytes: number) {
    this.#left = this.#total = TIMES_MAX_BYTES * Math.max(maxBytes, 250_000);
    this.#aside = this.#total;
  }

  get isSpent(): boolean {
    return this.#left <= 0;
  }

  get #isHalfSpent(): boolean {
    return this.#left < this.#total / 2;
  }

  /** The result of `work`, or `undefined` if the budget cannot pay for it. */
  pay<Result>(work: () => Result): Result | undefined {
    if (this.#total === Infinity) return work();
    // A text may cost more than was expected of it, but never so much that the others get nothing.
    const most = Math.max(this.#isHalfSpent ? (4 * this.#left) / SHARES : this.#left / 3, 0);
    const { result, cost } = withAllowance(most, work);
    this.#left -= cost;
    return result;
  }

  /**
   * Runs `work`, which pays to search so many characters among an error's fields. Most of those are
   * never written, so what ordinary text costs is given back, and does not cut the rest of the line.
   */
  payAside<Result>(characters: number, work: () => Result): Result {
    const before = this.#left;
    const result = work();
    const refund = Math.min(before - this.#left || 0, HIGHEST_PRICE * characters, this.#aside);
    this.#left += refund;
    this.#aside -= refund;
    return result;
  }

  /** How many characters one share pays for, at their price so far. */
  get #charactersInShare(): number {
    const price = (this.#total - this.#left) / Math.max(this.#characters, 1);
    return Math.floor(Math.max(this.#left, 0) / SHARES / Math.min(price, HIGHEST_PRICE));
  }

  /** Takes up to `wanted` characters, and returns how many. */
  take(wanted: number): number {
    const given = this.#isHalfSpent ? Math.min(wanted, this.#charactersInShare) : wanted;
    this.#left -= given;
    this.#characters += given;
    return given;
  }

  windowFor(text: string, maxLength: number): Window {
    const reach = Math.min(maxLength, this.maxBytes);
    const wanted = Math.min(
      text.length,
      reach + Math.min(Math.max(reach, LEAST_MARGIN), MOST_MARGIN),
    );
    const searched = this.take(wanted);
    if (searched === wanted)
      return { searched, written: searched === text.length ? searched : reach, isPaid: true };
    const written = Math.min(reach, Math.floor(searched / 2));
    if (written < LEAST_MARGIN / 4) return { searched: 0, written: 0, isPaid: false };
    return { searched, written, isPaid: false };
  }
}

export const searchOf = (call: FilteredCall): Search =>
  (call.filterState ??= new Search(call.rules.maxBytes)) as Search;
