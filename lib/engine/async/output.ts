// Collects the text of one chunk, and decides when it is sent.
import type { Space } from '../../values/json-text.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import type { Cursor } from '../cursor.js';
import { PieceWriter } from '../text/piece-writer.js';
import { Piece } from '../text/piece.js';
import type { Channel } from './channel.js';
import { LineWriter } from './lines.js';

/** A source's item waits at most this long for its chunk to fill. */
const LONGEST_WAIT_MS = 50;

export interface Format {
  readonly space: Space;
  readonly lines: boolean;
  /** The characters in a full chunk. */
  readonly length: number;
}

/** It also stops the walk at a value that is deferred, and in the array of a source. */
class AsyncPiece extends Piece {
  override allows(container: Container): boolean {
    return this.room > 0 && container.length !== Infinity && !this.call.waiter!.deferred;
  }
}

export class Output {
  readonly piece: Piece;
  readonly #channel: Channel;
  readonly #length: number;
  readonly #writer: Pick<PieceWriter, 'writeUpTo'>;
  #parts: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #dueAt = 0;

  constructor(call: Call, channel: Channel, { space, lines, length }: Format) {
    this.#channel = channel;
    this.#length = length;
    this.piece = new AsyncPiece(call, length);
    this.#writer = lines ? new LineWriter(this.piece) : new PieceWriter(this.piece, space);
  }

  /** A source that keeps the thread busy gives the timer no chance, so this asks the clock too. */
  get isDue(): boolean {
    return this.piece.room <= 0 || (this.#timer !== undefined && performance.now() >= this.#dueAt);
  }

  write(cursor: Cursor): void {
    this.#parts.push(this.#writer.writeUpTo(cursor));
  }

  /** Sends what has been written, unless that is nothing. */
  send(): void {
    const text = this.#parts.join('');
    this.#parts = [];
    this.piece.room = this.#length;
    this.stopTimer();
    if (text) this.#channel.send(text);
  }

  /** Has `flush` run once the chunk has waited long enough, if there is anything in it. */
  startTimer(flush: () => void): void {
    if (this.#timer !== undefined || this.piece.room === this.#length) return;
    this.#timer = setTimeout(flush, LONGEST_WAIT_MS);
    this.#dueAt = performance.now() + LONGEST_WAIT_MS;
  }

  stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
