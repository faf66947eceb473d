// `JSON.stringify` tells a replacer neither when a container ends nor when a call does. A `toJSON`
// can start another call, and a streaming library pauses its own. So the replacer works out its
// place from each value's holder.
import type { Fields } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import { expectsLater, expectsMore, expectsNext, findOutwards, type Holder } from './holder.js';

/** An abandoned call looks just like a paused one, so an object remembers only so many. */
const MOST_PAUSED_CALLS = 256;

export class OpenCalls {
  /** The innermost holder of the latest call. */
  #current: Holder | undefined;
  /** The holders of the other calls that may go on, by their objects, latest first. */
  #paused: WeakMap<object, Holder[]> | undefined;
  /** The innermost holder of the latest call that was paused inside finished output. */
  #pausedOutput: Holder | undefined;

  /** The holder of a value that has been passed, or `undefined` if the value starts a call. */
  holderOf(object: unknown, key: string, value: unknown): Holder | undefined {
    let holder = this.#current;
    // Nearly every value has the same holder as the one before it.
    if (!holder || holder.object !== object || holder.isShared) {
      holder = this.#findByObject(object, key) ?? this.#findInOutput(key, value);
      if (!holder) return undefined;
      this.#moveTo(holder);
    }
    holder.lastKey = key;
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
    const isShared = !!this.#paused?.has(object);
    this.#moveTo({
      call,
      outer,
      container,
      object,
      isFinished,
      isShared,
      lastKey: undefined,
      position: 0,
    });
    return object;
  }

  #findByObject(object: unknown, key: string): Holder | undefined {
    let own = this.#current;
    while (own && own.object !== object) own = own.outer;
    if (own && (!own.isShared || expectsNext(own, key))) return own;
    const paused = this.#paused?.get(object as object);
    if (!paused) return own;
    // Of the calls that are inside one object, each waits for its own next key.
    const all = own ? [own, ...paused] : paused;
    return (
      all.find((holder) => expectsNext(holder, key)) ??
      all.find((holder) => expectsLater(holder, key)) ??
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
    if (holder.call !== this.#current?.call) {
      // A call that has ended must not keep its payload alive.
      if (!this.#current) void Promise.resolve().then(() => this.#release());
      this.#pause();
      if (this.#paused) this.#resume(holder, this.#paused);
    }
    this.#current = holder;
  }

  #pause(): void {
    // json-stream-stringify passes the key of a Promise again, with its result.
    const waiting = this.#current?.object instanceof Promise && this.#current.outer;
    for (let holder = this.#current; holder; holder = holder.outer) {
      if (holder !== waiting && !expectsMore(holder)) continue;
      if (holder.isFinished) this.#pausedOutput = this.#current;
      const others = (this.#paused ??= new WeakMap<object, Holder[]>()).get(holder.object) ?? [];
      this.#paused.set(holder.object, [holder, ...others.slice(0, MOST_PAUSED_CALLS - 1)]);
    }
  }

  #resume(innermost: Holder, paused: WeakMap<object, Holder[]>): void {
    for (let holder: Holder | undefined = innermost; holder; holder = holder.outer) {
      const others = paused.get(holder.object)?.filter(({ call }) => call !== innermost.call) ?? [];
      holder.isShared = others.length > 0;
      if (holder.isShared) paused.set(holder.object, others);
      else paused.delete(holder.object);
    }
  }

  #release(): void {
    this.#pause();
    this.#current = this.#pausedOutput = undefined;
  }
}
