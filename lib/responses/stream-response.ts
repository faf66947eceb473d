/// <reference lib="es2018.asynciterable" preserve="true" />
import { fail } from '../values/failures.js';
import { isObject } from '../values/objects.js';
import { nextTurn } from '../values/turn.js';

// These go through `globalThis`, so that a program without the types of the DOM or of Node compiles.
type WebResponse = typeof globalThis extends { Response: { prototype: infer Instance } }
  ? Instance
  : unknown;
type WebResponseInit = typeof globalThis extends {
  Response: new (body: never, init: infer Init) => unknown;
}
  ? Init
  : unknown;

type Chunks = Iterable<string> | AsyncIterable<string>;

const TAKES_CHUNKS =
  'streamResponse takes chunks of text, as in streamResponse(createAsyncStringify()(value))';

/** Nothing else would let other requests in, while a fast client takes synchronous chunks. */
function takingTurns(chunks: Iterator<string>): AsyncIterator<string> {
  return {
    next: () => nextTurn().then(() => chunks.next()),
    return: () => Promise.resolve(chunks.return?.() ?? { done: true, value: undefined }),
  };
}

function iteratorOf(chunks: Chunks): AsyncIterator<string> {
  if (isObject(chunks) && Symbol.asyncIterator in chunks)
    return (chunks as AsyncIterable<string>)[Symbol.asyncIterator]();
  if (isObject(chunks) && Symbol.iterator in chunks)
    return takingTurns((chunks as Iterable<string>)[Symbol.iterator]());
  fail(TAKES_CHUNKS);
}

/**
 * Returns a web `Response` whose body is the chunks of `createAsyncStringify` or
 * `createChunkedStringify`. It waits for the first chunk, so that an early failure rejects and your
 * framework can send a 500. A later failure fails the body, and a client that leaves closes the chunks.
 *
 * @param init As for `new Response`. The content type is `application/json` unless it has one.
 * @example
 * app.get('/export', () => streamResponse(toChunks({ rows: cursor })));
 */
export async function streamResponse(chunks: Chunks, init?: WebResponseInit): Promise<WebResponse> {
  const iterator = iteratorOf(chunks);
  const encoder = new TextEncoder();
  let first: IteratorResult<string> | undefined = await iterator.next();
  let isCancelled = false;

  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const next = first ?? (await iterator.next());
      first = undefined;
      if (isCancelled) return;
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    },
    async cancel() {
      isCancelled = true;
      await iterator.return?.();
    },
  };
  try {
    // A cursor that was passed by mistake is iterable too.
    if (!first.done && typeof first.value !== 'string') fail(TAKES_CHUNKS);
    const headers = new Headers(init?.headers);
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    // `init` may be a `Response`, whose fields a spread would miss.
    const own = { ...init, status: init?.status, statusText: init?.statusText, headers };
    return new Response(new ReadableStream(source, { highWaterMark: 0 }), own);
  } catch (thrown) {
    await iterator.return?.();
    throw thrown;
  }
}
