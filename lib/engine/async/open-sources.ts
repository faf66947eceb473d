// The sources that one call is reading, innermost last.
import { fail } from '../../values/failures.js';
import { typeNameOf, type Fields } from '../../values/objects.js';
import { describePlace } from '../../values/path.js';
import type { Deferred } from '../call.js';
import { closeQuietly, openSource, type Source } from './source.js';

interface Reading {
  readonly source: Source;
  readonly deferred: Deferred;
  hasItems: boolean;
  /** Whether an item has been asked for, and has not come. */
  isBusy: boolean;
}

function refuse({ parent, key }: Deferred, reason: string): never {
  fail(`the source at ${describePlace(parent, key)} ${reason}`);
}

const BYTES = 'is a stream of bytes; read it into a string first, or parse it into items';

export class OpenSources {
  readonly #all: Reading[] = [];
  readonly #used = new WeakSet<object>();
  #isClosed = false;

  /** Opens the source that is pending, as the innermost one. */
  open(deferred: Deferred): void {
    const value = deferred.pending as Fields;
    this.#all.push({ source: openSource(value), deferred, hasItems: false, isBusy: false });
    // The caller has left while the walk was on its way here.
    if (this.#isClosed) void this.closeAll();
  }

  get isAsync(): boolean {
    return !!this.#all.at(-1)?.source.isAsync;
  }

  /** Asks the innermost source for an item. Pass its answer to `receive`, or else call `drop`. */
  request(): ReturnType<Source['next']> {
    const reading = this.#all.at(-1);
    if (!reading) return { done: true, value: undefined };
    const { source, deferred, hasItems } = reading;
    if (!hasItems && source.isStream && (deferred.pending as Fields).readableObjectMode === false)
      refuse(deferred, BYTES);
    reading.isBusy = true;
    return source.next();
  }

  /** Returns whether there is an item. */
  receive({ done, value }: IteratorResult<unknown>): boolean {
    const reading = this.#all.at(-1);
    // All the sources have been closed meanwhile.
    if (!reading) return false;
    const { source, deferred, hasItems } = reading;
    if (done) {
      if (!hasItems && this.#used.has(deferred.pending as Fields))
        refuse(deferred, 'has been used up in another place; collect its items in an array');
      this.#all.pop();
      return false;
    }
    reading.isBusy = false;
    if (hasItems) return true;
    if (source.isStream && typeNameOf(value) === 'Uint8Array') refuse(deferred, BYTES);
    this.#used.add(deferred.pending as Fields);
    return (reading.hasItems = true);
  }

  /** Ends the innermost source after a failure. One that has thrown has closed itself. */
  async drop(): Promise<void> {
    const reading = this.#all.pop();
    if (reading && !reading.isBusy) await closeQuietly(() => reading.source.close());
  }

  async closeAll(): Promise<void> {
    this.#isClosed = true;
    for (const { source, isBusy } of this.#all.splice(0).reverse()) {
      const closing = closeQuietly(() => source.close());
      // A generator that is busy closes only after its next item, which may never come.
      if (!isBusy) await closing;
    }
  }
}
