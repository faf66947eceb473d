// `JSON.stringify` tells a replacer neither when a container ends nor when a call does. A `toJSON`
// can start another call, and a streaming library pauses its own. So the replacer works out its
// place from each value's holder.
import type { Fields } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import {
  expectsLater,
  expectsMore,
  expectsNext,
  findOutwards,
  mayExpect,
  notePassed,
  type Holder,
} from './holder.js';
import { PausedHolders } from './paused.js';

export class OpenCalls {
  /** The innermost holder of the latest call. */
  #current: Holder | undefined;
  #paused: PausedHolders | undefined;
  /** The innermost holder of the latest call that was paused inside finished output. */
  #pausedOutput: Holder | undefined;

  /** The holder of a value that has been passed, or `undefined` if the value starts a call. */
  holderOf(object: unknown, key: string, value: unknown): Holder | undefined {
    let holder = this.#current;
    // Nearly every value has the same holder as the one before it.
    if (!holder || holder.object !== object || holder.passedKeys) {
      holder = this.#findByObject(object, key) ?? this.#findInOutput(key, value);
      if (!holder) return undefined;
      this.#moveTo(holder, !!holder.passedKeys);
    }
    notePassed(holder, key);
    return holder;
  }

  /** Notes that native is about to go through `object`, and returns that. */
  enter(
    call: Call,
    outer: Holder | undefined,
    container: Container,
    object: Fields,
    isFinished: boolean,
  ): Fields {
    this.#moveTo({
      call,
      outer,
      container,
      object,
      isFinished,
      hasResumed: !!outer?.hasResumed,
      passedKeys: this.#paused?.has(object) ? new Set() : undefined,
      passedCount: 0,
      isPaused: false,
      lastKey: undefined,
      position: 0,
    });
    return object;
  }

  #findByObject(object: unknown, key: string): Holder | undefined {
    let own = this.#current;
    while (own && own.object !== object) own = own.outer;
    if (own && (!own.passedKeys || expectsNext(own, key))) return own;
    // A call that is running may sort or skip keys, and must not take its place from an earlier one.
    // Only a stream may have stopped for another to go on. In an array, a gap is the sign of that.
    if (own?.container.keys && !own.hasResumed && mayExpect(own, key)) return own;
    if (!this.#paused?.has(object as object)) return own;
    // Of the streams that are inside one object, each waits for its own next key.
    const all = [...(own ? [own] : []), ...this.#paused.holdersOf(object as object)];
    return (
      all.find((holder) => expectsNext(holder, key)) ??
      all.find((holder) => expectsLater(holder, key)) ??
      all.find((holder) => mayExpect(holder, key)) ??
      all[0]
    );
  }

  /** A wrapper that drops `this` must still not get finished output converted twice. */
  #findInOutput(key: string, value: unknown): Holder | undefined {
    const holdsValue = (holder: Holder) =>
      holder.isFinished && holder.object[key] === value && expectsMore(holder);
    return findOutwards(this.#current, holdsValue) ?? findOutwards(this.#pausedOutput, holdsValue);
  }

  /** In a shared object it may be another stream that goes on, so the holders below it stay paused. */
  #moveTo(holder: Holder, isShared = false): void {
    if (holder.call !== this.#current?.call || holder.isPaused || isShared) {
      // A call that has ended must not keep its payload alive.
      if (!this.#current) void Promise.resolve().then(() => this.#release());
      const isAround = isShared && !!findOutwards(this.#current, (each) => each === holder);
      this.#pause(isAround ? holder : undefined);
      if (this.#paused && !isAround) this.#resume(holder, this.#paused);
    }
    this.#current = holder;
  }

  /** Pauses the current holders that expect more, up to one that stays open. */
  #pause(open?: Holder): void {
    // json-stream-stringify passes the key of a Promise again, with its result.
    const waiting = this.#current?.object instanceof Promise && this.#current.outer;
    let root: Holder | undefined;
    for (let holder = this.#current; holder && holder !== open; holder = holder.outer) {
      if (holder !== waiting && !expectsMore(holder)) continue;
      if (holder.isFinished) this.#pausedOutput = this.#current;
      root ??= findOutwards(holder, ({ outer }) => !outer)!;
      (this.#paused ??= new PausedHolders()).add(holder, root.object);
    }
  }

  #resume(innermost: Holder, paused: PausedHolders): void {
    const { isPaused } = innermost;
    for (let holder: Holder | undefined = innermost; holder; holder = holder.outer) {
      holder.hasResumed ||= isPaused;
      paused.remove(holder);
      holder.passedKeys = paused.has(holder.object) ? (holder.passedKeys ?? new Set()) : undefined;
    }
  }

  #release(): void {
    this.#pause();
    this.#paused?.endTick();
    this.#current = this.#pausedOutput = undefined;
  }
}
