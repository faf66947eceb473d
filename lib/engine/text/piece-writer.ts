// Turns what the walk has copied into text, and drops the copies. Native writes the finished values.
// The containers that are still open get their brackets, commas and keys by hand.
import { layoutFor, quote, writeNested, type Layout, type Space } from '../../values/json-text.js';
import { isObject, type Fields } from '../../values/objects.js';
import { shieldFromInheritedToJSON } from '../../values/to-json.js';
import { bareObject, type Cursor } from '../cursor.js';
import { isFinished, type Piece } from './piece.js';

const MOST_CACHED_LABELS = 1000;

export class PieceWriter {
  readonly #piece: Piece;
  readonly #layout: Layout;
  /** Whether the innermost container in the text has no member yet. */
  #isEmpty = true;
  /** By depth and key, the text between one field and the value of the next. */
  readonly #labels: Map<string, string>[] = [];

  constructor(piece: Piece, space: Space) {
    this.#piece = piece;
    this.#layout = layoutFor(space);
  }

  /** The text of all that has been copied, up to where the walk has stopped. */
  writeUpTo(cursor: Cursor): string {
    const text = this.#open(cursor) + this.#takeMembers(cursor);
    return isFinished(cursor) ? text + this.#close(cursor) : text;
  }

  /** Opens a container and those around it, each after the members that come before it. */
  #open(innermost: Cursor): string {
    const unopened: Cursor[] = [];
    let each: Cursor | undefined = innermost;
    for (; each && each.container.level > this.#piece.depth; each = each.outer) unopened.push(each);
    let text = '';
    while ((each = unopened.pop())) {
      if (each.outer) text += this.#takeMembers(each.outer, each) + this.#startMember(each.name);
      text += each.container.keys ? '{' : '[';
      this.#piece.depth++;
      this.#isEmpty = true;
    }
    return text;
  }

  #close({ container }: Cursor): string {
    const depth = --this.#piece.depth;
    const line = this.#isEmpty ? '' : this.#layout.lineAt(depth);
    this.#isEmpty = false;
    return line + (container.keys ? '}' : ']');
  }

  #comma(): string {
    const comma = this.#isEmpty ? '' : ',';
    this.#isEmpty = false;
    return comma;
  }

  #startMember(name: string | undefined): string {
    const { lineAt, colon } = this.#layout;
    const label = name === undefined ? '' : quote(name) + colon;
    return this.#comma() + lineAt(this.#piece.depth) + label;
  }

  /** Writes the children that a cursor has copied, apart from one that is still `open`. */
  #takeMembers(cursor: Cursor, open?: Cursor): string {
    const { container, target, start, index } = cursor;
    const count = index - start - (open ? 1 : 0);
    // The next piece probably takes as many items as this one.
    const items = container.keys ? 0 : Math.min(count, container.length - index);
    cursor.target = Array.isArray(target) ? new Array(items) : bareObject();
    cursor.start = index;
    if (open && count === 0) return '';

    if (!Array.isArray(target)) {
      if (open) delete target[open.name!];
    } else if (container.keys) {
      return this.#writeListed(open ? target.slice(0, -2) : target);
    } else if (open || !isFinished(cursor)) {
      target.length = count;
    }
    return this.#writeWithoutBrackets(target);
  }

  #writeWithoutBrackets(copy: Fields | unknown[]): string {
    const level = this.#piece.depth - 1;
    const text = this.#write(copy, level);
    if (text.length === '[]'.length) return '';
    return this.#comma() + text.slice(1, -1 - this.#layout.lineAt(level).length);
  }

  #writeListed(keysAndValues: unknown[]): string {
    const { depth } = this.#piece;
    const { lineAt, colon } = this.#layout;
    const labels = (this.#labels[depth] ??= new Map());
    let text = '';
    for (let index = 0; index < keysAndValues.length; index += 2) {
      const key = keysAndValues[index] as string;
      let label = labels.get(key);
      if (label === undefined) {
        label = [',', lineAt(depth), quote(key), colon].join('');
        if (labels.size < MOST_CACHED_LABELS) labels.set(key, label);
      }
      text +=
        (this.#comma() ? label : label.slice(1)) + this.#write(keysAndValues[index + 1], depth);
    }
    return text;
  }

  #write(copy: unknown, level: number): string {
    if (typeof copy === 'string') return quote(copy);
    if (!isObject(copy)) return `${copy as number | boolean | null}`;
    return writeNested(shieldFromInheritedToJSON(copy), this.#layout, level);
  }
}
