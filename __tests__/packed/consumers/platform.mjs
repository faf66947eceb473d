// The platform's own types, and streaming. Their insides differ from one runtime to the next.

function same(actual, expected) {
  if (actual !== expected) throw new Error(`expected ${expected}, got ${actual}`);
}

function platformValues() {
  const form = new FormData();
  form.append('tag', 'a');
  form.append('tag', 'b');
  form.append('scan', new File(['abc'], 'a.png', { type: 'image/png' }));
  const { buffer } = new Uint8Array([1, 2]);
  return {
    pattern: /a+/g,
    headers: new Headers({ accept: 'a' }),
    query: new URLSearchParams('a=1&a=2'),
    form,
    blob: new Blob(['ab'], { type: 'a/b' }),
    bytes: [buffer, new DataView(buffer, 1)],
    keys: new Map([['a', 1]]).keys(),
  };
}

const KEPT =
  '{"pattern":"/a+/g","headers":{"accept":"a"},"query":{"a":["1","2"]},"form":{"tag":["a","b"],"scan":{"name":"a.png","type":"image/png","size":3}},"blob":{"type":"a/b","size":2},"bytes":[[1,2],[2]],"keys":["a"]}';

function checkLosses({ createReplacerFunction, createStringify, labelReplacer, platformReplacer }) {
  const options = { replacers: [platformReplacer], onLoss: 'throw' };
  same(createStringify(options)(platformValues()), KEPT);
  same(JSON.stringify(platformValues(), createReplacerFunction(options)), KEPT);

  const { bytes, ...rest } = platformValues();
  const others = [
    Promise.resolve(),
    new Event('a'),
    new ReadableStream(),
    new Request('https://a.test/'),
  ];
  for (const value of [...bytes, ...Object.values(rest), ...others]) {
    const paths = [];
    createStringify({ onLoss: ({ path }) => paths.push(path.join()) })({ value });
    // Bun gives some of these a `toJSON`, which keeps all but the file in the form.
    const expected = value.toJSON ? (value instanceof FormData ? 'value,scan' : '') : 'value';
    same(`${value.constructor.name} ${paths}`, `${value.constructor.name} ${expected}`);
  }
  same(
    createStringify({ replacers: [labelReplacer] })(new AbortController().signal),
    '"[AbortSignal]"',
  );
}

async function checkStreaming({ createAsyncStringify, createChunkedStringify, streamResponse }) {
  const toChunks = createAsyncStringify();
  let closes = 0;
  async function* rows(count, failure) {
    try {
      for (let id = 0; id < count; id++) yield new Set([BigInt(id)]);
      if (failure) throw new Error(failure);
    } finally {
      closes++;
    }
  }
  const stream = new ReadableStream({
    start: (controller) => (controller.enqueue(1), controller.close()),
  });
  let hasTimerRun = false;
  setTimeout(() => (hasTimerRun = true));
  const whole = await streamResponse(
    toChunks({ rows: rows(30_000), stream, total: Promise.resolve(1n) }),
  );
  same(whole.headers.get('content-type'), 'application/json');
  same((await whole.text()).endsWith('["29999"]],"stream":[1],"total":"1"}'), true);
  same(hasTimerRun, true);
  same(await (await streamResponse(createChunkedStringify()([1n]))).text(), '["1"]');

  const outcomeOf = (promise) =>
    promise.then(
      () => 'sent',
      () => 'failed',
    );
  same(await outcomeOf(streamResponse(toChunks(rows(0, 'early')))), 'failed');
  same(await outcomeOf((await streamResponse(toChunks(rows(30_000, 'late')))).text()), 'failed');
  const reader = (await streamResponse(toChunks(rows(Infinity)))).body.getReader();
  await reader.read();
  await reader.cancel();
  same(closes, 4);
}

/** Rejects at the first wrong result. */
export async function checkPlatform(library) {
  checkLosses(library);
  await checkStreaming(library);
}
