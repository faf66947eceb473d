import { PassThrough, Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import {
  createAsyncStringify,
  createChunkedStringify,
  forResponses,
  replacerFor,
  streamResponse,
} from '../../lib/index.js';
import { runModule } from '../support/processes.js';
import { forKey, thrower, tie, times, withGetter } from '../support/values.js';

const toChunks = createAsyncStringify({ errorStack: false });
const never = () => new Promise(() => {});

async function chunksOf(value, options?) {
  const chunks = [];
  for await (const chunk of options ? createAsyncStringify(options)(value) : toChunks(value))
    chunks.push(chunk);
  return chunks;
}
const textOf = async (value, options?) => (await chunksOf(value, options)).join('');

/** A source that counts its calls. `itemAt` returns `undefined` at the end. */
function spied(itemAt) {
  const source = {
    reads: 0,
    closes: 0,
    [Symbol.asyncIterator]: () => source,
    async next() {
      const value = await itemAt(source.reads++);
      return { value, done: value === undefined };
    },
    return: async () => ({ done: true, value: source.closes++ }),
  };
  return source;
}
const endless = () => spied((id) => ({ id }));
const objectStream = () => new PassThrough({ objectMode: true });

describe('what is waited for', () => {
  test("a replacer's Promise and source, and those of its result's toJSON", async () => {
    const replacers = [
      forKey('a', async () => new Date(0)),
      forKey('b', () => [1n].values()),
      forKey('c', () => ({ toJSON: async () => [2].values() })),
      replacerFor(Map, async (map) => map),
    ];
    expect(await textOf({ a: 0, b: 0, c: 0, d: new Map([[1, 1]]) }, { replacers })).toBe(
      '{"a":"1970-01-01T00:00:00.000Z","b":["1"],"c":[2],"d":{}}',
    );
  });

  test('a Promise that can be iterated too is awaited', async () =>
    expect(await textOf(Object.assign(endless(), { then: (resolve) => resolve(1) }))).toBe('1'));

  test('nothing inside an error or in a redacted field', async () => {
    const [source, then] = [endless(), jest.fn()];
    const error = Object.assign(new Error('no'), { job: Promise.resolve(1), list: [{ then }] });
    expect(await textOf({ error, pin: source }, { errorStack: false, redact: ['pin'] })).toBe(
      '{"error":{"name":"Error","message":"no","job":{},"list":[{}]},"pin":"[Redacted]"}',
    );
    expect([source.reads, then.mock.calls]).toEqual([0, []]);
  });

  test('a getter after the rows gives their count, and runs once', async () => {
    const rows = spied((id) => (id < 3 ? id : undefined));
    const get = jest.fn(async () => rows.reads - 1);
    expect(await textOf(withGetter({ rows }, 'count', get))).toBe('{"rows":[0,1,2],"count":3}');
    expect(get).toHaveBeenCalledTimes(1);
  });

  test('a source may reuse its row', async () => {
    const row = { id: 0 };
    expect(await textOf(spied((id) => (id < 2 ? Object.assign(row, { id }) : undefined)))).toBe(
      '[{"id":0},{"id":1}]',
    );
  });

  test('a cycle through a Promise or a source is one', async () => {
    const value = tie({}, (self) =>
      Object.assign(self, { a: Promise.resolve(self), b: [self].values() }),
    );
    expect(await textOf(value)).toBe('{"a":"[Circular]","b":["[Circular]"]}');
    await expect(textOf(value, forResponses())).rejects.toThrow('circular structure at $.a');
  });

  test("a replacer that takes the array gets all of the source's items", async () =>
    expect(
      await textOf(
        { rows: Readable.from([1, 2]) },
        { replacers: [forKey('rows', ({ length }) => length)] },
      ),
    ).toBe('{"rows":2}'));

  test.each([
    ['a Node stream', () => new PassThrough()],
    ['a web stream', () => new Blob(['a']).stream()],
    ['a stream of Buffers', () => Readable.from([Buffer.from('a')])],
  ])('%s of bytes is refused', (_name, make) =>
    expect(textOf({ file: make() })).rejects.toThrow(/source at \$\.file is a stream of bytes/),
  );

  test('a source that is used up in another place is refused, and one that starts again is not', async () => {
    const [once, again] = [
      [1].values(),
      {
        async *[Symbol.asyncIterator]() {
          yield 1;
        },
      },
    ];
    await expect(textOf({ a: once, b: once })).rejects.toThrow('at $.b has been used up');
    expect(await textOf([again, again])).toBe('[[1],[1]]');
  });

  test('under safe, a failure leaves a marker', async () => {
    const rows = spied((id) => (id < 1 ? id : thrower('lost')()));
    expect(
      await textOf({ rows, total: Promise.reject(new Error('late')), n: 1 }, { safe: true }),
    ).toBe('{"rows":[0,"[Unreadable: lost]"],"total":"[Unreadable: late]","n":1}');
  });
});

describe('when chunks come', () => {
  test('it reads nothing before the first is asked for, and no more than that needs', async () => {
    const rows = endless();
    const chunks = toChunks(rows);
    await setTimeout(5);
    expect(rows.reads).toBe(0);
    const { value } = await chunks.next();
    await setTimeout(80);
    expect(rows.reads).toBeLessThanOrEqual(value.split('{').length);
    await chunks.return();
  });

  test('the event loop runs between them', async () => {
    let turns = 0;
    const chunks = toChunks(times(30_000, (id) => ({ id })));
    for await (const chunk of chunks) {
      const turn = setImmediate().then(() => turns++);
      if (chunk.endsWith(']')) await turn;
    }
    expect(turns).toBeGreaterThan(10);
  });

  test('a slow source is passed on as it comes, and is not read meanwhile', async () => {
    const rows = objectStream();
    const chunks = toChunks({ meta: 1, rows, total: never() });
    rows.write({ id: 1 });
    expect((await chunks.next()).value).toBe('{"meta":1,"rows":[{"id":1}');
    rows.end({ id: 2, later: setTimeout(120, 3) });
    expect((await chunks.next()).value).toMatch(/^,\{"id":2/);
    await chunks.return();
  });

  test('an iterator that keeps the thread busy is passed on too', async () => {
    function* slow() {
      for (const cell = new Int32Array(new SharedArrayBuffer(4)); ;)
        yield Atomics.wait(cell, 0, 0, 20);
    }
    const chunks = toChunks(slow());
    expect(JSON.parse(`${(await chunks.next()).value}]`).length).toBeLessThan(10);
    await chunks.return();
  });

  test('a query that fails before its first row fails the first chunk', async () => {
    const chunks = toChunks({
      meta: 1,
      rows: spied(() => setTimeout(120).then(thrower('no table'))),
    });
    await expect(chunks.next()).rejects.toThrow('no table');
    expect((await chunks.next()).done).toBe(true);
  });

  test('calls of next that do not wait for each other get the chunks in order', async () => {
    const value = times(5000, (id) => ({ id }));
    const chunks = toChunks(value);
    const results = await Promise.all(times(9, () => chunks.next()));
    expect(results.map((result) => result.value ?? '').join('')).toBe(JSON.stringify(value));
  });
});

describe('closing', () => {
  test('a failure closes each open source once, and destroys the streams that were not reached', async () => {
    const inner = spied(() => ({ toJSON: thrower('bad row') }));
    const outer = spied(() => ({ inner, beside }));
    const [beside, later, promised, inError, redacted] = times(5, objectStream);
    const cancel = jest.fn();
    const value = {
      outer,
      in: new Map([['list', [later, new ReadableStream({ cancel })]]]),
      promised: setTimeout(5, { promised }),
      error: Object.assign(new Error(), { inError }),
      pin: redacted,
      client: new (class Client {
        socket = new PassThrough();
      })(),
    };
    await expect(textOf(value, { redact: ['pin'] })).rejects.toThrow('bad row');
    await value.promised;
    expect([outer.closes, inner.closes, cancel.mock.calls.length]).toEqual([1, 1, 1]);
    expect([beside, later, promised].map(({ destroyed }) => destroyed)).not.toContain(false);
    expect(
      [inError, redacted, value.client.socket].map(({ destroyed }) => destroyed),
    ).not.toContain(true);
  });

  test('a source that has ended or thrown is not closed', async () => {
    const sources = [spied(() => undefined), spied(thrower('lost'))];
    await expect(textOf(sources)).rejects.toThrow('lost');
    expect(sources.map(({ closes }) => closes)).toEqual([0, 0]);
  });

  test('return closes a source while it waits, and ends the pending next', async () => {
    const cancel = jest.fn();
    const [source, stream] = [spied(never), objectStream()];
    for (const rows of [source, stream, new ReadableStream({ cancel })]) {
      const chunks = toChunks({ rows });
      const pending = chunks.next();
      await setImmediate();
      await Promise.all([chunks.return(), chunks.return()]);
      expect((await pending).done).toBe(true);
    }
    expect([source.closes, stream.destroyed, cancel.mock.calls.length]).toEqual([1, true, 1]);
  });

  test('return at any moment leaves no source open', async () => {
    for (let ticks = 0; ticks < 40; ticks++) {
      const sources = times(2, () => spied((id) => (id < 2 ? Promise.resolve(id) : never())));
      const chunks = toChunks(Promise.resolve({ rows: [sources[0]].values(), more: sources[1] }));
      void chunks.next();
      for (let tick = 0; tick < ticks; tick++) await null;
      await chunks.return();
      await setImmediate();
      for (const { reads, closes } of sources) expect(reads > 0 ? [1] : [0, 1]).toContain(closes);
    }
  });

  test('return before the first chunk destroys the streams', async () => {
    const rows = objectStream();
    await toChunks({ rows }).return();
    expect(rows.destroyed).toBe(true);
  });

  test('a Promise or a stream further on that fails early is thrown in its turn', () => {
    const output = runModule(`import { Readable } from 'node:stream';
      import { setTimeout } from 'node:timers/promises';
      import { createAsyncStringify } from 'smart-replacer';
      const early = () => Promise.reject(new Error('early'));
      const failed = () => Readable.from([]).destroy(new Error('early'));
      const slow = () => setTimeout(20, 1);
      const values = [
        () => ({ a: slow(), rows: Array(200_000).fill({}), meta: { total: early() } }),
        () => ({ a: slow(), b: Promise.resolve().then(() => [early()]) }),
        () => ({ a: slow(), b: failed() }),
        () => ({ toJSON: () => [slow(), early()] }),
        () => (async function* () { yield { a: slow(), b: early() }; })(),
        () => ({ a: slow(), get b() { return early(); } }),
      ];
      for (const make of values) {
        const chunks = createAsyncStringify()(make());
        await setTimeout(1);
        try { for await (const chunk of chunks); } catch ({ message }) { console.log(message); }
      }`);
    expect(output).toBe('early\n'.repeat(6));
  });
});

describe('options', () => {
  test('lines takes an array, a Set or a source', async () => {
    for (const root of [
      [1n, undefined],
      new Set([1n, undefined]),
      Promise.resolve([1n, undefined].values()),
    ])
      expect(await textOf(root, { lines: true })).toBe('"1"\nnull\n');
    expect(await chunksOf([], { lines: true })).toEqual([]);
    for (const root of [{}, 1, new Map([[{}, 1]])])
      await expect(textOf(root, { lines: true })).rejects.toThrow('lines needs an array');
  });

  test.each([
    [{ maxItems: 5 }, 'maxItems'],
    [{ maxBytes: 500 }, 'maxBytes'],
    [{ lines: true, space: 2 }, 'space'],
    [{ line: true }, 'did you mean "lines"?'],
  ])('it refuses %j', (options, message) =>
    expect(() => createAsyncStringify(options)).toThrow(message),
  );
});

describe('streamResponse', () => {
  test('sends the chunks of either function as JSON, unless init says otherwise', async () => {
    const rows = times(9000, (id) => ({ id: '😀' + id }));
    for (const chunks of [toChunks(rows), createChunkedStringify()(rows)]) {
      const response = await streamResponse(chunks);
      expect(response.headers.get('content-type')).toBe('application/json');
      expect(await response.text()).toBe(JSON.stringify(rows));
    }
    const own = await streamResponse(toChunks(undefined), {
      status: 201,
      headers: [['Content-Type', 'a/b']],
    });
    expect([own.status, own.headers.get('content-type'), await own.text()]).toEqual([
      201,
      'a/b',
      '',
    ]);
  });

  test('an early failure rejects, and a later one fails the body', async () => {
    const failingAt = (last) => toChunks(spied((id) => (id < last ? id : thrower('lost')())));
    await expect(streamResponse(failingAt(0))).rejects.toThrow('lost');
    await expect((await streamResponse(failingAt(9000))).text()).rejects.toThrow('lost');
  });

  test('a client that leaves, a wrong init and a cursor in the place of chunks close the source', async () => {
    const sources = times(3, endless);
    await (await streamResponse(toChunks(sources[0]))).body.cancel();
    await expect(streamResponse(toChunks(sources[1]), { status: 1 })).rejects.toThrow('status');
    await expect(streamResponse(sources[2])).rejects.toThrow('takes chunks of text');
    expect(sources.map(({ closes }) => closes)).toEqual([1, 1, 1]);
  });

  test('synchronous chunks let the event loop run', async () => {
    let hasRun = false;
    const response = await streamResponse(createChunkedStringify()(times(9000, (id) => ({ id }))));
    void setImmediate().then(() => (hasRun = true));
    await response.text();
    expect(hasRun).toBe(true);
  });
});

test("forResponses puts the user's replacers first, and passes the other options through", () => {
  const own = replacerFor(Date, Number);
  expect(forResponses({ replacers: [own], space: 2, errorStack: undefined })).toEqual({
    replacers: [own, ...forResponses().replacers],
    space: 2,
    onCircular: 'throw',
    errorStack: false,
  });
  expect(forResponses({ onCircular: 'mark' }).onCircular).toBe('mark');
  expect(() => forResponses({ replacer: [] })).toThrow('did you mean "replacers"?');
});
