// From a value to its text. It is written in pieces, so that only one piece's copy is in memory.
import { writeData, type Space } from '../../values/json-text.js';
import { nativeStringify } from '../../values/native.js';
import { shieldFromInheritedToJSON } from '../../values/to-json.js';
import { startCall } from '../call.js';
import { isContainer } from '../container.js';
import { copyOutcome, copyValue } from '../copy.js';
import { cursorFor, type Cursor } from '../cursor.js';
import { copyPlainRoot } from '../plain-copy.js';
import { convertRoot, unreadable } from '../read.js';
import type { Rules } from '../rules.js';
import { PieceWriter } from './piece-writer.js';
import { fillPiece, isFinished, isListed, Piece } from './piece.js';

/** The characters in one piece, which takes about a millisecond. Tests use far shorter ones. */
export const PIECE_LENGTH = 65_536;
/** A text of moderate size is written faster whole, so its first piece is this many times as long. */
const FIRST_PIECE_FACTOR = 16;

/** The whole text if it fits in the first piece, and otherwise its pieces. */
function write(rules: Rules, value: unknown, space: Space, firstLength: number, length: number) {
  const call = startCall(rules);
  const piece = new Piece(call, firstLength);
  const plain = copyPlainRoot(call, value, piece);
  if (plain && !plain.cursor) return writeData(shieldFromInheritedToJSON(plain.copy), space);
  let start = plain?.cursor;
  if (!start) {
    const root = convertRoot(call, value);
    // `maxBytes` chooses what to cut from the whole copy.
    if (!isContainer(root) || rules.maxBytes < Infinity)
      return writeData(copyOutcome(call, root), space) as string | undefined;
    start = cursorFor(call, piece, root);
  }
  const cursor = fillPiece(piece, start);
  return cursor.outer || !isFinished(cursor) || isListed(cursor)
    ? piecesFrom(piece, cursor, space, length)
    : writeData(shieldFromInheritedToJSON(cursor.target), space);
}

/** A string made with `+` keeps all its parts, at several times its size, until it is sliced or read. */
const flatten = (text: string): string => text.slice(0, 1) + text.slice(1);

function* piecesFrom(piece: Piece, first: Cursor, space: Space, length: number) {
  const writer = new PieceWriter(piece, space);
  let parts: string[] = [];
  for (let cursor: Cursor | undefined = first; cursor; cursor &&= fillPiece(piece, cursor)) {
    parts.push(writer.writeUpTo(cursor));
    if (isFinished(cursor)) cursor = cursor.outer;
    if (cursor && piece.room > 0) continue;
    // It is empty if JSON omits every field of the piece.
    const text = flatten(parts.join(''));
    if (text) yield text;
    parts = [];
    piece.room = length;
  }
}

/** Under `safe`, what is written if the text is too long for a string, or a replacer argument throws. */
const failureText = (rules: Rules, thrown: unknown): string =>
  nativeStringify(unreadable(startCall(rules), thrown));

export function stringifyValue(
  rules: Rules,
  value: unknown,
  space: Space,
  length = PIECE_LENGTH,
): string | undefined {
  try {
    const written = write(rules, value, space, FIRST_PIECE_FACTOR * length, length);
    if (typeof written !== 'object') return written;
    let text = '';
    for (const piece of written) text += piece;
    return text;
  } catch (thrown) {
    return failureText(rules, thrown);
  }
}

/** The same with a second argument for `JSON.stringify`, which gets the whole copy. */
export function stringifyWithReplacer(
  rules: Rules,
  value: unknown,
  replacer: unknown,
  space: Space,
): string | undefined {
  try {
    return nativeStringify(copyValue(rules, value), replacer, space);
  } catch (thrown) {
    return failureText(rules, thrown);
  }
}

export function* chunksOf(rules: Rules, value: unknown, space: Space, length = PIECE_LENGTH) {
  const written = write(rules, value, space, length, length);
  if (typeof written === 'string') yield written;
  else if (written) yield* written;
}
