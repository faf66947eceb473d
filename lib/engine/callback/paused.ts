// The holders of the calls that may go on, by their objects. A holder leads to its call's whole
// payload, and its own object may outlive that. So it is kept only while its call's root lives too.
import type { Holder } from './holder.js';

/** An abandoned call looks just like a paused one, so an object remembers only so many. */
const MOST_PAUSED_CALLS = 256;
/** A `WeakRef` keeps its target until the task ends, so a long loop must not make one for each call. */
const MOST_TOKENS_PER_TICK = 1000;

/** A small object that only a root keeps alive. A `WeakRef` to the root would hold a loop's payloads. */
interface Token {
  reference: { deref(): Token | undefined };
}

/** Returns the holder, unless it has been collected. */
type Entry = () => Holder | undefined;

function createToken(): Token {
  const token = {} as Token;
  token.reference = typeof WeakRef === 'function' ? new WeakRef(token) : strongReferenceTo(token);
  return token;
}

// These two are functions of their own, because closures share the variables of their scope.
const strongReferenceTo = (token: Token) => ({ deref: () => token });
const weakEntry =
  (reference: Token['reference'], holders: WeakMap<Token, Holder>): Entry =>
  () =>
    holders.get(reference.deref()!);

export class PausedHolders {
  readonly #entries = new WeakMap<object, Entry[]>();
  readonly #tokens = new WeakMap<object, Token>();
  /** How many tokens have been made in this tick, and the last of them. */
  #count = 0;
  #latest: Token | undefined;

  has(object: object): boolean {
    return this.#entries.has(object);
  }

  /** Latest first. */
  holdersOf(object: object): Holder[] {
    return (this.#entries.get(object) ?? []).flatMap((entry) => entry() ?? []).reverse();
  }

  add(holder: Holder, root: object): void {
    holder.isPaused = true;
    const entries = this.#entries.get(holder.object) ?? [];
    const token = this.#tokenFor(root);
    entries.push(weakEntry(token.reference, new WeakMap([[token, holder]])));
    if (entries.length > MOST_PAUSED_CALLS) entries.shift();
    this.#entries.set(holder.object, entries);
  }

  remove(holder: Holder): void {
    if (!holder.isPaused) return;
    holder.isPaused = false;
    const others = this.#entries
      .get(holder.object)
      ?.filter((entry) => (entry() ?? holder) !== holder);
    if (others?.length) this.#entries.set(holder.object, others);
    else this.#entries.delete(holder.object);
  }

  endTick(): void {
    this.#count = 0;
    this.#latest = undefined;
  }

  /** Past the limit, the roots of one tick share a token. */
  #tokenFor(root: object): Token {
    if (!this.#tokens.has(root)) {
      if (this.#count++ < MOST_TOKENS_PER_TICK) this.#latest = createToken();
      this.#tokens.set(root, this.#latest!);
    }
    return this.#tokens.get(root)!;
  }
}
