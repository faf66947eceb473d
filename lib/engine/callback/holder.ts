// An object that the replacer function has returned, and how far its caller has come in it.
import { storedField } from '../../values/fields.js';
import type { Fields } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';

export interface Holder {
  readonly call: Call;
  readonly outer: Holder | undefined;
  readonly container: Container;
  readonly object: Fields;
  /** Whether `object` is finished output, to which no rule may apply again. */
  readonly isFinished: boolean;
  /** Whether its call has gone on after a pause, as that of a streaming library does. */
  hasResumed: boolean;
  /** Where another call is inside the same object, the keys that have been passed since then. */
  passedKeys: Set<string> | undefined;
  passedCount: number;
  isPaused: boolean;
  /** The key of the latest child that was passed, and a position that is not beyond that. */
  lastKey: string | undefined;
  position: number;
}

export function findOutwards(start: Holder | undefined, test: (holder: Holder) => boolean) {
  let holder = start;
  while (holder && !test(holder)) holder = holder.outer;
  return holder;
}

/** The position after the latest child. A wrapper may skip children, so they cannot be counted. */
function nextPosition(holder: Holder): number {
  const { container, lastKey, position } = holder;
  if (lastKey === undefined) return 0;
  if (!container.keys) return Number(lastKey) + 1;
  holder.position = Math.max(container.keys.indexOf(lastKey, position), position);
  return holder.position + 1;
}

export function expectsNext(holder: Holder, key: string): boolean {
  const { keys } = holder.container;
  return keys ? keys[nextPosition(holder)] === key : nextPosition(holder) === Number(key);
}

export function expectsLater(holder: Holder, key: string): boolean {
  const { keys } = holder.container;
  return keys ? keys.includes(key, nextPosition(holder)) : nextPosition(holder) <= Number(key);
}

/** Whether a child may still come. A caller may sort the keys, and a wrapper may skip some. */
export function expectsMore({ container, object, lastKey, passedCount }: Holder): boolean {
  const { keys, length } = container;
  // A streaming library also writes the items that an array has gained since it was opened.
  if (!keys) return Number(lastKey ?? -1) + 1 < Number(storedField(object, 'length'));
  // json-stream-stringify passes the rows of a stream as its children, under other keys than its own.
  return passedCount < length || (lastKey !== undefined && keys.lastIndexOf(lastKey) < 0);
}

/** No caller passes one key twice, or goes back in an array. */
export const mayExpect = (holder: Holder, key: string): boolean =>
  expectsMore(holder) &&
  (holder.container.keys ? !holder.passedKeys?.has(key) : expectsLater(holder, key));
