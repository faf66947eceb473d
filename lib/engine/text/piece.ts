// One piece of a text: the walk copies about this much, and then pauses until it is written.
import { startsWithInteger, storedField } from '../../values/fields.js';
import { isObject } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container, Outcome } from '../container.js';
import {
  bareObject,
  emptyCopyOf,
  markMissing,
  MOST_COPIED_FIELDS,
  MOST_FAST_FIELDS,
  VALUE_LENGTH,
  type Cursor,
  type Meter,
} from '../cursor.js';
import { advance } from '../walk.js';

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
