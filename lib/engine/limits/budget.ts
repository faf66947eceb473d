// Bounds the work of a copy under `maxBytes`. It counts the least that the text will take, so all
// that fits is copied. Past the cap, each open container gets a spare budget to share among its
// remaining children, so that trimming has the start of each one to choose from.
import type { Call } from '../call.js';
import { isContainer, type Container, type Outcome } from '../container.js';
import { emptyCopyOf, type Meter } from '../cursor.js';
import { DEEPEST_CUT, SHORT_FIELD_BYTES, SMALL_FIELD_BYTES } from './trim.js';

/** No value takes more than this many times the bytes counted for it. A number comes closest. */
const WORST_UNDERCOUNT = 13;
/** The root looks through this many fields whatever its budget, to find the short ones. */
const SEARCHED_FIELDS = 25_000;
/** Past the cap, a field costs at least this much, however small its share. */
const LEAST_FIELD_COST = 8;
/** Past the cap, listing an object's keys costs a byte each, up to this many. */
const MOST_LISTING_COST = 64;
/** A field that JSON omits takes work but no bytes, so only this many are free. */
const FREE_OMISSIONS = 1_000_000;

function leastBytesOf(outcome: Outcome): number {
  if (typeof outcome === 'string') return outcome.length + 2;
  if (typeof outcome !== 'object' || outcome === null || isContainer(outcome)) return 1;
  return outcome.rawJSON.length;
}

export class Budget implements Meter {
  /** The bytes left: for the whole copy, or past the cap for the innermost container. */
  #left: number;
  /** Past the cap, the bytes left for each container further out. */
  #outer: number[] | undefined;
  /** Past the cap, an even share of `#left`, and what the next child gets if it is a container. */
  #evenShare = 0;
  #share = 0;
  #omissions = 0;

  readonly #call: Call;
  readonly #maxBytes: number;

  constructor(call: Call) {
    this.#call = call;
    this.#left = this.#maxBytes = call.rules.maxBytes;
  }

  /** Whether the copy is known to fit, without being measured. */
  get surelyFits(): boolean {
    return !this.#outer && (this.#maxBytes - this.#left) * WORST_UNDERCOUNT < this.#maxBytes;
  }

  /** An array starts empty, as the copy may end before its last item. */
  targetFor(container: Container) {
    return emptyCopyOf(container, 0);
  }

  /** Under the cap, this is only a counter. */
  allows(container: Container, index: number): boolean {
    if (!this.#outer && this.#left >= 0) return true;
    const isAllowed = this.#allowsPastCap(container, index);
    this.#call.room = Math.ceil(this.#share / 4);
    return isAllowed;
  }

  #allowsPastCap(container: Container, index: number): boolean {
    if (!this.#outer) this.#passCap(container);
    const left = Math.max(this.#left, 0);
    if (!container.keys) {
      // An array keeps its start.
      this.#evenShare = Infinity;
      this.#share = left;
      return left > 0;
    }
    const waiting = container.length - index;
    const unreserved = left - (waiting - 1) * SMALL_FIELD_BYTES;
    const shortShare = Math.min(Math.max(unreserved, SMALL_FIELD_BYTES), SHORT_FIELD_BYTES, left);
    this.#evenShare = Math.max(left / waiting, LEAST_FIELD_COST);
    this.#share = Math.min(Math.max(left / waiting, shortShare), this.#maxBytes);
    return left > 0 || (container.level === 1 && index < SEARCHED_FIELDS);
  }

  /** Counts a child, with its comma and its key if it has one. A container is entered. */
  spend(key: string | undefined, outcome: Outcome): void {
    const isOmitted = key !== undefined && outcome === undefined;
    if (isOmitted && ++this.#omissions <= FREE_OMISSIONS) return;
    const bytes = leastBytesOf(outcome) + (key === undefined ? 1 : key.length + 4);
    if (this.#outer) this.#spendPastCap(this.#outer, bytes, outcome);
    else this.#left -= bytes;
  }

  #spendPastCap(outer: number[], bytes: number, outcome: Outcome): void {
    if (isContainer(outcome)) {
      const listing = Math.min(outcome.keys?.length ?? 0, MOST_LISTING_COST);
      outer.push(this.#left - this.#share - Math.min(bytes, this.#evenShare) - listing);
      this.#left = this.#share;
    } else {
      // A long string takes no more work than a short one, and must not starve the fields after it.
      this.#left -= Math.min(bytes, this.#evenShare);
    }
  }

  /** Ends the innermost container, whose parent gets back what it did not use. */
  leave(): void {
    if (this.#outer) this.#left = (this.#outer.pop() ?? 0) + Math.max(this.#left, 0);
  }

  #passCap(innermost: Container): void {
    const spareAt = (level: number) =>
      level > DEEPEST_CUT ? 0 : (2 * Math.max(this.#maxBytes, SHORT_FIELD_BYTES)) / level;
    this.#outer = Array.from({ length: innermost.level - 1 }, (_, index) => spareAt(index + 1));
    this.#left = spareAt(innermost.level);
  }
}
