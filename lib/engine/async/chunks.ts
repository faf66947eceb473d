// From a value with Promises and sources in it to its text. The walk is the usual one. It stops where
// a value is deferred or a source's array needs an item, and this loop waits and fills that place.
import { fail } from '../../values/failures.js';
import { writeData } from '../../values/json-text.js';
import type { Fields } from '../../values/objects.js';
import { nextTurn } from '../../values/turn.js';
import { startCall, type Call, type Deferred } from '../call.js';
import { isContainer, type Outcome } from '../container.js';
import { addChild, addItem, cursorFor, type Cursor } from '../cursor.js';
import { convertRoot, unreadable } from '../read.js';
import type { Rules } from '../rules.js';
import { fillPiece, isFinished } from '../text/piece.js';
import { PIECE_LENGTH } from '../text/write.js';
import { Channel } from './channel.js';
import { createWaiter, needsWholeArray, openArray, resume } from './deferred.js';
import { addNextItem, endArray } from './items.js';
import { LookAhead } from './look-ahead.js';
import { OpenSources } from './open-sources.js';
import { Output, type Format } from './output.js';
import { isThenable } from './source.js';

class AsyncWalk {
  readonly #channel = new Channel();
  readonly #sources = new OpenSources();
  readonly #call: Call;
  readonly #format: Format;
  readonly #output: Output;
  readonly #lookAhead: LookAhead;
  /** Where the walk is. */
  #cursor: Cursor | undefined;
  /** Until a source has given an item, only a full chunk is sent, so that an early failure comes first. */
  #hasItems = false;

  constructor(rules: Rules, format: Format) {
    this.#call = startCall(rules, undefined, createWaiter());
    this.#format = format;
    this.#output = new Output(this.#call, this.#channel, format);
    this.#lookAhead = new LookAhead(rules.redaction);
  }

  start(value: unknown): AsyncIterableIterator<string> {
    this.#lookAhead.into(value, undefined, '');
    this.#write(value).then(
      () => {
        this.#lookAhead.finish();
        this.#channel.end();
      },
      async (thrown: unknown) => {
        await this.#close();
        this.#channel.fail(thrown);
      },
    );
    return this.#channel.iterator(() => this.#close());
  }

  async #close(): Promise<void> {
    this.#output.stopTimer();
    this.#lookAhead.beyond(this.#cursor);
    this.#lookAhead.abandon();
    await this.#sources.closeAll();
  }

  async #write(value: unknown): Promise<void> {
    const [call, output] = [this.#call, this.#output];
    await this.#channel.untilWanted();
    const root = await this.#settle(convertRoot(call, value));
    if (this.#format.lines && (!isContainer(root) || root.keys || root.role === 'pairs'))
      fail('the option lines needs an array, a Set or a source of items as the root, at $');
    if (!isContainer(root))
      return root === undefined ? undefined : this.#channel.send(writeData(root));

    this.#cursor = cursorFor(call, output.piece, root);
    while (this.#cursor) {
      // The walk would stop at once in a source's array, where it is for most rows.
      if (this.#cursor.container.length !== Infinity)
        this.#cursor = fillPiece(output.piece, this.#cursor);
      const cursor: Cursor = this.#cursor;
      if (call.waiter!.deferred) {
        await this.#fillPlace(cursor);
      } else if (isFinished(cursor) || output.piece.room <= 0) {
        output.write(cursor);
        if (isFinished(cursor)) this.#cursor = cursor.outer;
        if (this.#cursor && output.piece.room <= 0) await this.#sendAndPause();
      } else if (output.isDue) {
        output.write(cursor);
        await this.#sendAndPause();
      } else {
        // The wait for an item is in this loop, as a function of its own would double it for each row.
        let next: IteratorResult<unknown> | undefined;
        try {
          const answer = this.#requestItem();
          next = this.#sources.isAsync ? await answer : (answer as IteratorResult<unknown>);
          if (!this.#sources.receive(next)) next = undefined;
        } catch (thrown) {
          await this.#endWithFailure(cursor, thrown);
          continue;
        }
        if (!this.#channel.isWanted) await this.#hold(next?.value, cursor.container, cursor.index);
        if (next) this.#addItem(cursor, next.value);
        else endArray(cursor);
      }
    }
    output.send();
  }

  async #sendAndPause(): Promise<void> {
    this.#lookAhead.beyond(this.#cursor);
    this.#output.send();
    await nextTurn();
    await this.#channel.untilWanted();
  }

  readonly #flush = (): void => {
    this.#output.write(this.#cursor!);
    this.#output.send();
  };

  #beforeWait(): void {
    this.#lookAhead.beyond(this.#cursor);
    if (this.#hasItems) this.#output.startTimer(this.#flush);
  }

  /** Keeps what has arrived after a chunk was sent, until the next one is asked for. */
  #hold(...arrival: Parameters<LookAhead['into']>): Promise<void> {
    this.#lookAhead.into(...arrival);
    return this.#channel.untilWanted();
  }

  #requestItem(): ReturnType<OpenSources['request']> {
    this.#beforeWait();
    return this.#sources.request();
  }

  #addItem(cursor: Cursor, item: unknown): void {
    this.#hasItems = true;
    this.#cursor = addNextItem(this.#call, cursor, this.#output.piece, item);
  }

  /** Under `safe`, the array ends with a marker. Otherwise this throws. */
  async #endWithFailure(cursor: Cursor, thrown: unknown): Promise<void> {
    await this.#sources.drop();
    const marker = unreadable(this.#call, thrown);
    await this.#channel.untilWanted();
    cursor.index++;
    addItem(this.#call, cursor, this.#output.piece, marker);
    endArray(cursor);
  }

  async #fillPlace(cursor: Cursor): Promise<void> {
    // A chunk that is sent meanwhile has to end before this place.
    cursor.index--;
    const outcome = await this.#settle(undefined);
    cursor.index++;
    this.#cursor = addChild(this.#call, cursor, this.#output.piece, outcome) ?? cursor;
  }

  /** `given`, or if its value has been deferred, what that becomes. */
  async #settle(given: Outcome): Promise<Outcome> {
    const waiter = this.#call.waiter!;
    let outcome = given;
    for (let deferred = waiter.deferred; deferred; deferred = waiter.deferred) {
      waiter.deferred = undefined;
      try {
        const { pending, parent, key } = deferred;
        if (!isThenable(pending) && !needsWholeArray(this.#call, deferred))
          return this.#openArray(deferred);
        this.#beforeWait();
        const settled = await (isThenable(pending) ? pending : this.#collect(deferred));
        if (!this.#channel.isWanted) await this.#hold(settled, parent, key);
        outcome = resume(this.#call, deferred, settled);
      } catch (thrown) {
        outcome = unreadable(this.#call, thrown);
        await this.#channel.untilWanted();
      }
    }
    return outcome;
  }

  #openSource(deferred: Deferred): void {
    this.#sources.open(deferred);
    this.#lookAhead.reach(deferred.pending as Fields);
  }

  #openArray(deferred: Deferred): Outcome {
    const outcome = openArray(this.#call, deferred);
    if (isContainer(outcome)) this.#openSource(deferred);
    return outcome;
  }

  async #collect(deferred: Deferred): Promise<unknown[]> {
    const items: unknown[] = [];
    this.#openSource(deferred);
    try {
      for (let next; this.#sources.receive((next = await this.#sources.request()));) {
        items.push(next.value);
        await this.#hold(next.value, undefined, '');
      }
    } catch (thrown) {
      await this.#sources.drop();
      throw thrown;
    }
    return items;
  }
}

export const asyncChunksOf = (
  rules: Rules,
  value: unknown,
  { space, lines = false, length = PIECE_LENGTH }: Partial<Format>,
): AsyncIterableIterator<string> => new AsyncWalk(rules, { space, lines, length }).start(value);
