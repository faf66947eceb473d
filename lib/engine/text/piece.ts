// One piece of a text: the walk copies about this much, and then pauses until it is written.
import { startsWithInteger, storedField } from '../../values/fields.js';
import { isObject, type Fields } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container, Outcome } from '../container.js';
import { emptyCopyOf, markMissing, type Cursor, type Meter } from '../cursor.js';
import { advance } from '../walk.js';

/** A value counts as this many characters, and its key and its string count on top. */
const VALUE_LENGTH = 16;
/** V8 turns an object with more fields into a hash table, unless it has met the shape before. */
const MOST_FAST_FIELDS = 16;
/** A wider object, or one with integer keys, takes longer to copy than to write by hand. */
const MOST_COPIED_FIELDS = 64;

const NOTHING_TO_INHERIT = Object.create(null) as object;

/** It inherits no setter, so assignment can copy any key. Only native may see such an object. */
export const bareObject = (): Fields => Object.create(NOTHING_TO_INHERIT) as Fields;

export class Piece implements Meter {
  /** How many containers have their opening bracket in the text, but not their closing one. */
  depth = 0;

  constructor(
    readonly call: Call,
    /** The characters that are left. */
    public room: number,
  ) {}

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- `AsyncPiece` needs it.
  allows(_container: Container): boolean {
    return this.room > 0;
  }

  spend(key: string | undefined, outcome: Outcome): void {
    const keyLength = key === undefined ? 0 : key.length;
    this.room -= VALUE_LENGTH + keyLength + (typeof outcome === 'string' ? outcome.length : 0);
  }

  targetFor(container: Container): Cursor['target'] {
    const { keys, source, length, level } = container;
    if (!keys) return emptyCopyOf(container, this.room / VALUE_LENGTH);
    const hasIntegers = startsWithInteger(keys);
    // Writing by hand pays for a row of scalars whose parent is open in the text anyway.
    const isByHand =
      (hasIntegers || length > MOST_COPIED_FIELDS) &&
      level === this.depth + 1 &&
      !isObject(storedField(source, keys[length >> 1]));
    if (!isByHand && (hasIntegers || length > MOST_FAST_FIELDS)) return emptyCopyOf(container);
    container.hasOnlyPlainKeys ||= !this.call.rules.scope.key;
    return isByHand ? [] : bareObject();
  }
}

export const isFinished = ({ container, index }: Cursor): boolean => index === container.length;

/** Whether an object is collected as a list of keys and values, to be written by hand. */
export const isListed = ({ container, target }: Cursor): boolean =>
  !!container.keys && Array.isArray(target);

/** Walks until the piece is full, or a container ends that is no part of its parent's copy. */
export function fillPiece(piece: Piece, start: Cursor): Cursor {
  for (let cursor = start; ;) {
    const inner = advance(piece.call, cursor, piece);
    if (!inner) {
      if (!isFinished(cursor) || piece.call.waiter?.deferred) return cursor;
      markMissing(cursor, piece);
      if (!cursor.outer || cursor.container.level <= piece.depth || isListed(cursor)) return cursor;
    }
    cursor = inner ?? cursor.outer!;
  }
}
