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
      // After its pause, json-stream-stringify passes the key of a Promise again, with the result.
      if (holder.isPaused && holder.lastKey === key) holder.passedCount--;
      this.#moveTo(holder);
      if (holder.container.keys) holder.passedKeys?.add(key);
    }
    holder.lastKey = key;
    holder.passedCount++;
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
    return own && !own.passedKeys ? own : this.#findInShared(own, object as object, key);
  }

  /** `own` is the current call's holder for the object, if it has one. */
  #findInShared(own: Holder | undefined, object: object, key: string): Holder | undefined {
    if (own && expectsNext(own, key)) return own;
    // A call that is running may sort or skip keys, and must not take its place from an earlier one.
    // Only a stream may have stopped for another to go on. In an array, a gap is the sign of that.
    if (own?.container.keys && !own.hasResumed && mayExpect(own, key)) return own;
    if (!this.#paused?.has(object)) return own;
    // Of the streams that are inside one object, each waits for its own next key.
    const all = [...(own ? [own] : []), ...this.#paused.holdersOf(object)];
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

  #moveTo(holder: Holder): void {
    if (holder.call !== this.#current?.call || holder.isPaused) this.#switchTo(holder);
    // In a shared object it may be another stream that goes on, so the holders below it are paused.
    else if (holder.passedKeys && holder.outer !== this.#current) this.#pause(holder);
    this.#current = holder;
  }

  #switchTo(holder: Holder): void {
    // A call that has ended must not keep its payload alive.
    if (!this.#current) void Promise.resolve().then(() => this.#release());
    this.#pause();
    if (this.#paused) this.#resume(holder, this.#paused);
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
