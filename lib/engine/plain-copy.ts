// The fastest shortcut: plain objects and arrays are copied by recursion, with no `Container` or
// `Cursor` for each. At anything else it hands over to the general walk, without reading a value twice.
import { setField, startsWithInteger } from '../values/fields.js';
import { isJsonScalar } from '../values/kinds.js';
import type { Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import type { Call } from './call.js';
import { Container, type Outcome } from './container.js';
import {
  addChild,
  bareObject,
  cursorFor,
  LONGEST_PRESIZED,
  MOST_COPIED_FIELDS,
  MOST_FAST_FIELDS,
  VALUE_LENGTH,
  type Cursor,
  type Meter,
} from './cursor.js';
import { countShallow, SHALLOW_LEVELS } from './limits/ceiling.js';
import { open } from './open.js';
import { convertQuickly, isPlainContainer, stockTextOf } from './shortcuts.js';

/** A container whose copy has stopped before the child at `index`. */
interface Unfinished {
  readonly source: Fields;
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly target: Fields | unknown[];
  readonly index: number;
  /** The child before `index`, if the copy has stopped inside that. */
  readonly inner: Unfinished | undefined;
}

interface Run {
  readonly call: Call;
  /** The container that it has started in, unless it has started with the root. */
  readonly start: Container | undefined;
  /** Whether only native will see the copy. */
  readonly isForText: boolean;
  /** The objects below `start` that are being copied, outermost first. */
  readonly ancestors: object[];
  /** The characters that are left in the piece. */
  room: number;
  hasStopped: boolean;
  unfinished: Unfinished | undefined;
  /** The value that the general walk has to convert, if any, and its keys if they have been listed. */
  value: unknown;
  keys: string[] | undefined;
}

/** Each hand-over costs time, so after this many a container and its children are left to the walk. */
const MOST_HAND_OVERS = 8;

/** Whether to try the plain copy in this container. The caller has checked `rules.leavesPlainData`. */
export function allowsPlainCopy({ rules, cycles }: Call, cursor: Cursor): boolean {
  const { container, target, handOvers, outer } = cursor;
  if (handOvers >= MOST_HAND_OVERS || (outer && outer.handOvers >= MOST_HAND_OVERS)) return false;
  const { level, inError, replaces, extraRedaction, keys } = container;
  if (!rules.useShortcuts || level >= SHALLOW_LEVELS) return false;
  return (
    !inError &&
    !replaces &&
    !extraRedaction &&
    !cycles?.isPruning &&
    !(keys && Array.isArray(target))
  );
}

function mayBeCircular({ start, ancestors }: Run, value: object): boolean {
  for (let index = 0; index < ancestors.length; index++)
    if (ancestors[index] === value) return true;
  for (let above = start; above; above = above.parent)
    if (above.value === value || above.origin === value || above.replaces === value) return true;
  return false;
}

function handOver(run: Run, value: unknown, keys?: string[]): undefined {
  run.hasStopped = true;
  run.value = value;
  run.keys = keys;
}

/** The copy of a value at this level, unless the run has stopped. */
function copyValue(run: Run, value: unknown, level: number): unknown {
  if (typeof value === 'string') run.room -= value.length;
  else if (value !== undefined && !isJsonScalar(value)) return copyOther(run, value, level);
  return value;
}

function copyOther(run: Run, value: unknown, level: number): unknown {
  if (isPlainContainer(value)) return copyContainer(run, value, level);
  const text = stockTextOf(run.call.rules, value);
  return text === undefined ? handOver(run, value) : copyValue(run, text, level);
}

function copyContainer(run: Run, value: Fields, level: number): unknown {
  if (
    level > SHALLOW_LEVELS ||
    mayBeCircular(run, value) ||
    run.call.waiter?.waitsFor(run.start, value)
  )
    return handOver(run, value);
  run.ancestors.push(value);
  const copy = Array.isArray(value) ? copyArray(run, value, level) : copyObject(run, value, level);
  run.ancestors.pop();
  return copy;
}

function copyArray(run: Run, array: Fields & unknown[], level: number): unknown {
  const { length } = array;
  // A proxy can report any value as its length.
  if (length >>> 0 !== length || !countShallow(run.call.ceiling, length, level))
    return handOver(run, array);
  const target = new Array<unknown>(
    length <= Math.min(run.room / VALUE_LENGTH, LONGEST_PRESIZED) ? length : 0,
  );
  copyItems(run, array, length, target, 0, 0, level);
  return target;
}

function copyObject(run: Run, object: Fields, level: number): unknown {
  const { rules, ceiling } = run.call;
  for (const name of rules.scope.readyMadeKeys) if (name in object) return handOver(run, object);
  const keys = Object.keys(object);
  // The general walk has better ways to copy these.
  const isUnusual = keys.length > MOST_COPIED_FIELDS || startsWithInteger(keys);
  if (isUnusual || !countShallow(ceiling, keys.length, level)) return handOver(run, object, keys);
  const isBare = run.isForText && keys.length <= MOST_FAST_FIELDS;
  const target = isBare ? bareObject() : {};
  copyFields(run, object, keys, target, isBare, 0, level);
  return target;
}

/** `target` starts with the item at `offset`. */
function copyItems(
  run: Run,
  source: Fields,
  length: number,
  target: unknown[],
  offset: number,
  from: number,
  level: number,
): void {
  let index = from;
  while (index < length && run.room > 0) {
    run.room -= VALUE_LENGTH;
    const copy = copyValue(run, source[index++], level + 1);
    if (run.hasStopped) break;
    target[index - 1 - offset] = copy ?? null;
  }
  if (index < length || run.hasStopped)
    stop(run, { source, keys: undefined, length, target, index, inner: run.unfinished });
}

function copyFields(
  run: Run,
  source: Fields,
  keys: readonly string[],
  target: Fields,
  canAssign: boolean,
  from: number,
  level: number,
): void {
  const { length } = keys;
  let index = from;
  while (index < length && run.room > 0) {
    const key = keys[index++];
    run.room -= VALUE_LENGTH + key.length;
    const copy = copyValue(run, source[key], level + 1);
    if (run.hasStopped) break;
    if (copy === undefined) continue;
    if (canAssign || !(key in Object.prototype)) target[key] = copy;
    else setField(target, key, copy);
  }
  if (index < length || run.hasStopped)
    stop(run, { source, keys, length, target, index, inner: run.unfinished });
}

function stop(run: Run, unfinished: Unfinished): void {
  run.hasStopped = true;
  run.unfinished = unfinished;
}

const latestKeyOf = (cursor: Cursor | undefined): Key =>
  cursor ? (cursor.container.keys?.[cursor.index - 1] ?? cursor.index - 1) : '';

/** Gives an unfinished container its cursor, and its place in the copy of `outer`. */
function resume(
  call: Call,
  outer: Cursor | undefined,
  { source, keys, length, target, index }: Unfinished,
): Cursor {
  const key = latestKeyOf(outer);
  const container = new Container(outer?.container, key, source, source);
  container.keys = keys;
  container.length = length;
  const name = outer && typeof key === 'string' ? key : undefined;
  if (name !== undefined) setField(outer!.target as Fields, name, target);
  else if (outer) (outer.target as unknown[])[outer.index - 1 - outer.start] = target;
  const cursor = cursorFor(call, undefined, container, outer, name, target);
  cursor.index = index;
  return cursor;
}

function convertHandedOver({ call, value, keys }: Run, cursor: Cursor | undefined): Outcome {
  const [parent, key] = [cursor?.container, latestKeyOf(cursor)];
  if (!keys) return convertQuickly(call, parent, key, value);
  const container = new Container(parent, key, value as Fields, value as Fields);
  container.keys = keys;
  return open(call, container, undefined);
}

/** Makes the cursors below `first` down to where a run has stopped, and returns the one to go on with. */
function continueFrom(
  run: Run,
  first: Cursor,
  below: Unfinished | undefined,
  meter: Meter | undefined,
): Cursor {
  if (meter) meter.room = run.room;
  let cursor = first;
  for (let each = below; each; each = each.inner) cursor = resume(run.call, cursor, each);
  if (run.value === undefined) return cursor;
  first.handOvers++;
  return addChild(run.call, cursor, meter, convertHandedOver(run, cursor)) ?? cursor;
}

const startRun = (call: Call, start: Container | undefined, meter: Meter | undefined): Run => ({
  call,
  start,
  isForText: !!meter,
  ancestors: [],
  room: meter?.room ?? Infinity,
  hasStopped: false,
  unfinished: undefined,
  value: undefined,
  keys: undefined,
});

/** Copies children up to the first that is not plain, and returns the cursor to go on with. */
export function copyPlainChildren(call: Call, cursor: Cursor, meter: Meter | undefined): Cursor {
  const { container, target, start, index } = cursor;
  const { source, keys, length, level, hasOnlyPlainKeys } = container;
  const run = startRun(call, container, meter);
  if (keys) copyFields(run, source, keys, target as Fields, hasOnlyPlainKeys, index, level);
  else copyItems(run, source, length, target as unknown[], start, index, level);
  cursor.index = run.unfinished?.index ?? length;
  return continueFrom(run, cursor, run.unfinished?.inner, meter);
}

/** The same for the next item of a source, which is in no array. */
export function copyPlainItem(call: Call, cursor: Cursor, meter: Meter, item: unknown): Cursor {
  const run = startRun(call, cursor.container, meter);
  const position = cursor.index++ - cursor.start;
  run.room -= VALUE_LENGTH;
  (cursor.target as unknown[])[position] = copyValue(run, item, cursor.container.level + 1) ?? null;
  return continueFrom(run, cursor, run.unfinished, meter);
}

/** The whole `copy` of a root, or a `cursor` to go on with. `undefined` leaves it all to the walk. */
export function copyPlainRoot(
  call: Call,
  value: unknown,
  meter: Meter | undefined,
): { copy?: unknown; cursor?: Cursor } | undefined {
  if (!call.rules.useShortcuts || !call.rules.leavesPlainData || !isPlainContainer(value))
    return undefined;
  const run = startRun(call, undefined, meter);
  const copy = copyContainer(run, value, 1);
  if (!run.hasStopped) return { copy };
  if (run.unfinished)
    return {
      cursor: continueFrom(
        run,
        resume(call, undefined, run.unfinished),
        run.unfinished.inner,
        meter,
      ),
    };
  return (
    run.keys && { cursor: cursorFor(call, meter, convertHandedOver(run, undefined) as Container) }
  );
}
