// A few checks of every entry that any runtime can run. They need no test framework.

/** Throws at the first wrong result. Returns the names of the newer features that it covered. */
export function smoke(library, reversible, foreign) {
  const { createNormalizer, createReplacerFunction, createStringify, forLogging } = library;

  function same(actual, expected) {
    if (actual !== expected) throw new Error(`expected ${expected}, got ${actual}`);
  }
  function allForms(value, expected, more) {
    const options = { errorStack: false, ...more };
    same(JSON.stringify(value, createReplacerFunction(options)), expected);
    same(createStringify(options)(value), expected);
    same(JSON.stringify(createNormalizer(options)(value)), expected);
  }
  const roundTrip = (value) => reversible.parse(reversible.stringify(value));

  const order = {
    lines: new Map([['tea', 2n]]),
    tags: new Set(['é']),
    failure: new Error('no', { cause: 0 }),
  };
  order.self = order;
  const ORDER =
    '{"lines":{"tea":"2"},"tags":["é"],"failure":{"name":"Error","message":"no","cause":0},"self":"[Circular]"}';
  allForms(order, ORDER);
  same(createNormalizer()(order).failure.stack, order.failure.stack);
  allForms(foreign, '[{"a":1},{"name":"TypeError","message":"far"}]');
  allForms(
    new DOMException('stop', 'AbortError'),
    '{"name":"AbortError","message":"stop","code":20}',
  );

  const plain = [new Date(0), Object(1), '\ud800', 0.1, -0, undefined, { '': [], 1: {} }];
  same(createStringify({ space: 2 })(plain), JSON.stringify(plain, null, 2));

  const rows = Array.from({ length: 30_000 }, (_, id) => (id % 2 ? { [id]: 'a' } : plain));
  const chunks = [...library.createChunkedStringify({ space: 1 })(rows)];
  same(chunks.length > 1 && chunks.join('') === JSON.stringify(rows, null, 1), true);

  let deep = 0;
  for (let level = 0; level < 2000; level++) deep = [deep];
  allForms(deep, `${'['.repeat(2000)}0${']'.repeat(2000)}`);

  const request = new Request('https://a.test/?token=1', { headers: { authorization: 'x' } });
  allForms(
    [
      request,
      new Blob(['ab']),
      new URL('https://a:b@a.test'),
      Promise.resolve(),
      new ReadableStream(),
    ],
    '[{"method":"GET","url":"https://a.test/?token=[Redacted]","headers":{"authorization":"[Redacted]"}},"[Blob: 2 bytes]","https://a:[Redacted]@a.test/","[Promise]","[ReadableStream]"]',
    forLogging({ errorStack: false }),
  );

  createReplacerFunction({ monkeyPatchJSON: true, errorStack: false });
  same(JSON.stringify(order), ORDER);
  same(library.restoreJSON(), true);
  same(JSON.stringify(new Set()), '{}');

  same(library.isSerializable(library.nextServerSideSerialize([plain, foreign])), true);
  const back = roundTrip([
    order,
    foreign,
    new Date(5),
    new Uint16Array([258]),
    new URL('a:b'),
    new DOMException('x', 'AbortError'),
  ]);
  allForms(back[0], ORDER);
  same(back[0].self, back[0]);
  same(back[1][0] instanceof Map && back[1][1] instanceof TypeError, true);
  same([+back[2], back[3][0], back[4].href, back[5].code].join(), '5,258,a:b,20');

  let deeper = 0;
  for (let level = 0; level < 50_000; level++) deeper = [deeper];
  same(createStringify({ maxDepth: Infinity })(deeper).length, 100_001);
  same(
    createStringify(forLogging())('{"token":"a1"} --password b2'),
    '"{\\"token\\":\\"[Redacted]\\"} --password [Redacted]"',
  );

  const covered = [];
  if (JSON.rawJSON) {
    const raw = { id: JSON.rawJSON('12345678901234567890'), in: new Set([JSON.rawJSON('1.0')]) };
    for (const options of [{}, { safe: true, maxBytes: 256 }])
      allForms(raw, '{"id":12345678901234567890,"in":[1.0]}', options);
    same(
      createStringify(forLogging())([raw.id, [1].values().map(String)]),
      '[12345678901234567890,"[Iterator Helper]"]',
    );
    covered.push('rawJSON');
  }
  if (globalThis.SuppressedError) {
    const both = new globalThis.SuppressedError(1n, new Set([2]), 'both');
    const BOTH = '{"name":"SuppressedError","message":"both","error":"1","suppressed":[2]}';
    allForms(both, BOTH);
    allForms(roundTrip(both), BOTH);
    same(roundTrip(both).constructor, globalThis.SuppressedError);
    covered.push('SuppressedError');
  }
  return covered;
}
