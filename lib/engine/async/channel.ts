// The iterator that a caller takes chunks from. An async generator would not do: its `return` waits
// behind a `next` that is pending, and does nothing before the first one.

type Result = IteratorResult<string, undefined>;

interface Request {
  resolve(result: Result): void;
  reject(thrown: unknown): void;
}

const done = (): Result => ({ done: true, value: undefined });

export class Channel {
  readonly #requests: Request[] = [];
  #wake: (() => void) | undefined;
  #hasEnded = false;
  /** A failure that no request was there to get. */
  #failure: { thrown: unknown } | undefined;

  /** `onReturn` runs if the caller leaves before the end. */
  iterator(onReturn: () => Promise<void>): AsyncIterableIterator<string> {
    const iterator: AsyncIterableIterator<string> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => new Promise((resolve, reject) => this.#request({ resolve, reject })),
      return: async () => {
        const wasOpen = !this.#hasEnded;
        this.#failure = undefined;
        this.end();
        if (wasOpen) await onReturn();
        return done();
      },
    };
    return iterator;
  }

  #request(request: Request): void {
    if (this.#failure) request.reject(this.#failure.thrown);
    else if (this.#hasEnded) request.resolve(done());
    else this.#requests.push(request);
    this.#failure = undefined;
    if (this.isWanted) this.#wake?.();
  }

  /** Whether the caller is waiting for a chunk. */
  get isWanted(): boolean {
    return this.#requests.length > 0;
  }

  /** Resolves once it is. After the end it never does, which is what stops the walk. */
  async untilWanted(): Promise<void> {
    while (!this.isWanted) await new Promise<void>((resolve) => (this.#wake = resolve));
  }

  send(chunk: string): void {
    this.#requests.shift()?.resolve({ done: false, value: chunk });
  }

  end(): void {
    this.#hasEnded = true;
    for (const request of this.#requests.splice(0)) request.resolve(done());
  }

  fail(thrown: unknown): void {
    if (this.#hasEnded) return;
    if (this.isWanted) this.#requests.shift()!.reject(thrown);
    else this.#failure = { thrown };
    this.end();
  }
}
