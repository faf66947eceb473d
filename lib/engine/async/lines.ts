// JSON lines: each item of the root on a line of its own.
import { writeData } from '../../values/json-text.js';
import { shieldFromInheritedToJSON } from '../../values/to-json.js';
import type { Cursor } from '../cursor.js';
import { PieceWriter } from '../text/piece-writer.js';
import { isFinished, type Piece } from '../text/piece.js';

export class LineWriter {
  readonly #piece: Piece;
  /** For an item that is written in several pieces. */
  #itemWriter: PieceWriter | undefined;

  constructor(piece: Piece) {
    this.#piece = piece;
    // The root counts as open, so that its bracket is never written.
    piece.depth = 1;
  }

  /** The text of all that has been copied, up to where the walk has stopped. */
  writeUpTo(cursor: Cursor): string {
    if (!cursor.outer) return takeLines(cursor, 0);
    let root = cursor;
    while (root.outer) root = root.outer;
    const lines = this.#itemWriter ? '' : takeLines(root, 1);
    const text = (this.#itemWriter ??= new PieceWriter(this.#piece, undefined)).writeUpTo(cursor);
    if (cursor.outer !== root || !isFinished(cursor)) return lines + text;
    this.#itemWriter = undefined;
    return `${lines}${text}\n`;
  }
}

/** Writes the items that the root has copied, apart from so many at the end that are still `open`. */
function takeLines(root: Cursor, open: 0 | 1): string {
  const items = (root.target as unknown[]).slice(0, root.index - root.start - open);
  root.target = [];
  root.start = root.index - open;
  return items.map((item) => `${writeData(shieldFromInheritedToJSON(item))}\n`).join('');
}
