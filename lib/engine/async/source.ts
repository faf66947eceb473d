// One way to read and to close every source of items: a stream, an async iterable or an iterator.
import { isStream } from '../../values/buffers.js';
import { isIterator } from '../../values/iterables.js';
import { hasMethods, isObject, isPrimitive, type Fields } from '../../values/objects.js';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  !isPrimitive(value) && typeof (value as Fields).then === 'function';

const isAsyncIterable = (value: Fields): boolean =>
  typeof value[Symbol.asyncIterator] === 'function';

/** Some browsers cannot iterate one. */
const isWebStream = (value: Fields): value is Fields & ReadableStream<unknown> =>
  typeof value.getReader === 'function' && isStream(value);

const isNodeStream = (value: Fields): value is Fields & { destroy(): void } =>
  isStream(value) && isAsyncIterable(value) && hasMethods(value, 'destroy');

export const isReadableStream = (value: Fields): boolean =>
  isStream(value) && (isNodeStream(value) || isWebStream(value));

export const isSource = (value: unknown): value is Fields =>
  isObject(value) &&
  (isAsyncIterable(value) ||
    isWebStream(value) ||
    (typeof value.next === 'function' && isIterator(value)));

export interface Source {
  readonly isAsync: boolean;
  readonly isStream: boolean;
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  close(): unknown;
}

/** The iterator of a stream would not close it until its next item has come. */
export const closeStream = (stream: Fields): unknown =>
  isWebStream(stream) ? stream.cancel() : (stream as { destroy(): unknown }).destroy();

export function openSource(value: Fields): Source {
  if (isWebStream(value)) {
    const reader = value.getReader();
    return {
      isAsync: true,
      isStream: true,
      next: () => reader.read(),
      close: () => reader.cancel(),
    };
  }
  const [isAsync, isStream] = [isAsyncIterable(value), isNodeStream(value)];
  const iterator = isAsync
    ? (value as object as AsyncIterable<unknown>)[Symbol.asyncIterator]()
    : (value as object as Iterator<unknown>);
  return {
    isAsync,
    isStream,
    next: () => iterator.next(),
    close: () => (isStream ? closeStream(value) : iterator.return?.()),
  };
}

/** A failure to close must not hide the failure that is the reason for it. */
export async function closeQuietly(close: () => unknown): Promise<void> {
  try {
    await close();
  } catch {
    // The source is of no more use in any case.
  }
}
