// While the walk waits, a Promise further on may reject and a stream may fail, and either would end
// the process. This finds them first, without running a getter, and destroys the streams if need be.
import { storedField } from '../../values/fields.js';
import { isPlainObject, kindOf } from '../../values/kinds.js';
import { isObject, tagOf, testSafely, type Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import type { Parent, Redaction } from '../container.js';
import type { Cursor } from '../cursor.js';
import { placeFor } from '../moves.js';
import { closeQuietly, closeStream, isReadableStream } from './source.js';

/** One look goes breadth first through this many values, and this many of any one container. */
const MOST_VALUES = 100_000;
const MOST_CHILDREN = 10_000;

interface Visit {
  readonly value: Fields;
  readonly parent: Parent | undefined;
  readonly key: Key;
  /** `'maybe'` below a class instance, which may hold a connection that a replacer would leave out. */
  readonly isWritten: 'yes' | 'maybe' | 'no';
}

type NodeStream = Partial<Record<'on' | 'off', (event: 'error', listener: () => void) => void>>;

const ignore = (): void => undefined;

function* storedChildren(
  value: Fields,
  start = 0,
  keys?: readonly string[],
): Iterable<[Key, unknown]> {
  const kind = kindOf(value);
  if (kind === 'Map' || kind === 'Set') {
    let index = 0;
    const entries = (kind === 'Map' ? Map : Set).prototype.entries.call(value);
    for (const [key, child] of entries)
      yield [kind === 'Map' && typeof key === 'string' ? key : index++, child];
  } else if (Array.isArray(value)) {
    for (let index = start; index < value.length; index++) yield [index, storedField(value, index)];
  } else if (kind === 'Object' && !ArrayBuffer.isView(value)) {
    const names = keys ?? Object.keys(value);
    for (let index = start; index < names.length; index++)
      yield [names[index], storedField(value, names[index])];
  }
}

export class LookAhead {
  readonly #redaction: Redaction | undefined;
  readonly #seen = new WeakSet<object>();
  readonly #unreached = new Set<Fields>();
  /** Spares each row of a source a lookup in `#seen`. */
  #latest: Cursor | undefined;
  #end: 'finished' | 'abandoned' | undefined;

  constructor(redaction: Redaction | undefined) {
    this.#redaction = redaction;
  }

  /** Looks into a value that the walk has not begun. */
  into(
    value: unknown,
    parent: Parent | undefined,
    key: Key,
    isWritten: Visit['isWritten'] = 'yes',
  ): void {
    if (isObject(value) && this.#end !== 'finished')
      this.#search([{ value, parent, key, isWritten }]);
  }

  /** Looks into what is left of the containers that the walk is in, once for each. */
  beyond(innermost: Cursor | undefined): void {
    if (innermost === this.#latest) return;
    this.#latest = innermost;
    for (let cursor = innermost; cursor && !this.#seen.has(cursor); cursor = cursor.outer) {
      this.#seen.add(cursor);
      const { container, index } = cursor;
      if (container.inError || container.length === Infinity) continue;
      const visits: Visit[] = [];
      const children = storedChildren(container.source, index, container.keys);
      testSafely(() => this.#enqueue(visits, container, children, 'yes'), cursor);
      this.#search(visits);
    }
  }

  /** The walk reads this source from now on. */
  reach(source: Fields): void {
    this.#seen.add(source);
    // The listener stays, as the stream's iterator listens only once it is asked for an item.
    this.#unreached.delete(source);
  }

  /** The streams that are left were omitted on purpose, and stay the program's own. */
  finish(): void {
    this.#end = 'finished';
    for (const stream of this.#unreached) (stream as NodeStream).off?.('error', ignore);
  }

  /** Destroys the streams that were not reached, and those that a Promise brings later. */
  abandon(): void {
    this.#end = 'abandoned';
    for (const stream of this.#unreached) void closeQuietly(() => closeStream(stream));
    this.#unreached.clear();
  }

  #search(visits: Visit[]): void {
    let count = 0;
    for (const visit of visits) {
      if (this.#seen.has(visit.value)) continue;
      // What a proxy will not show is left to the walk.
      testSafely(() => (count += this.#visit(visits, visit, count < MOST_VALUES)), visit);
    }
    if (this.#end === 'abandoned') this.abandon();
  }

  /** Returns how many children it has looked at. */
  #visit(visits: Visit[], { value, parent, key, isWritten }: Visit, hasRoom: boolean): number {
    if (tagOf(value) === '[object Promise]') {
      this.#seen.add(value);
      // The `then` of a subclass or a lookalike may start a query.
      void Promise.prototype.then.call(
        value,
        (result) => this.into(result, parent, key, isWritten),
        ignore,
      );
    } else if (isReadableStream(value)) {
      if (isWritten === 'no' || (isWritten === 'maybe' && !value.readableObjectMode)) return 0;
      this.#seen.add(value);
      this.#unreached.add(value);
      (value as NodeStream).on?.('error', ignore);
    } else if (hasRoom) {
      this.#seen.add(value);
      const isData = Array.isArray(value) || isPlainObject(value) || kindOf(value) !== 'Object';
      const below = 'toJSON' in value || isWritten === 'no' ? 'no' : isData ? isWritten : 'maybe';
      return this.#enqueue(visits, placeFor(parent, key, value), storedChildren(value), below);
    }
    return 0;
  }

  #enqueue(
    visits: Visit[],
    parent: Parent,
    children: Iterable<[Key, unknown]>,
    isWritten: Visit['isWritten'],
  ): number {
    let count = 0;
    for (const [key, value] of children) {
      if (isObject(value))
        visits.push({
          value,
          parent,
          key,
          isWritten: this.#redaction?.(parent, key) ? 'no' : isWritten,
        });
      if (++count === MOST_CHILDREN) break;
    }
    return count;
  }
}
