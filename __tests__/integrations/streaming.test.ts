// The replacer function in libraries that pause between values.
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { stringifyChunked } from '@discoveryjs/json-ext';
import fc from 'fast-check';
import { JsonStreamStringify } from 'json-stream-stringify';
import { createReplacerFunction, createStringify, forLogging } from '../../lib/index.js';
import { check } from '../support/arbitraries.js';
import { times } from '../support/values.js';

const hidePins = {
  canHandle: (_key, _value, { path }) => /^rows\.\d+\.pin$/.test(path.join('.')),
  replace: () => '****',
};
const OPTIONS = { replacers: [hidePins], errorStack: false };

function reportOf(count) {
  const report = { title: 'Cards' };
  report.rows = times(count, (id) => ({
    id: BigInt(id),
    tags: new Map([['a', new Set([id])]]),
    pin: 'S3CR3T',
    failure: new Error('declined'),
    report,
  }));
  return report;
}

const LIBRARIES = {
  'json-ext': (value, replacer) =>
    Readable.from(stringifyChunked(value, { replacer, highWaterMark: 100 })),
  'json-stream-stringify': (value, replacer) => new JsonStreamStringify(value, replacer),
};

describe.each(Object.entries(LIBRARIES))('%s', (_name, streamOf) => {
  const report = reportOf(150);

  test.each([
    ['a custom replacer', OPTIONS],
    ['logging options', forLogging({ ...OPTIONS, maxStringLength: 3 })],
  ])('gives the text of createStringify, with %s', async (_with, options) => {
    const written = await text(streamOf(report, createReplacerFunction(options)));
    expect(written).toBe(createStringify(options)(report));
    expect(written).not.toContain('S3C');
  });

  test('many streams share a replacer, on one value and on others', async () => {
    const replacer = createReplacerFunction(OPTIONS);
    const values = times(40, (index) => (index % 2 ? report : reportOf(index)));
    const texts = await Promise.all(values.map((value) => text(streamOf(value, replacer))));
    expect(texts).toEqual(values.map(createStringify(OPTIONS)));
  });

  test('an abandoned stream and native calls do not disturb the next', async () => {
    const replacer = createReplacerFunction(OPTIONS);
    const elsewhere = { archive: report };
    for await (const chunk of streamOf(elsewhere, replacer)) if (chunk) break;
    let written = '';
    for await (const chunk of streamOf(report, replacer)) {
      written += chunk;
      expect(JSON.stringify(elsewhere, replacer)).toBe(createStringify(OPTIONS)(elsewhere));
    }
    expect(written).toBe(createStringify(OPTIONS)(report));
  });
});

test('two generators of json-ext can take turns within one tick', () => {
  const replacer = createReplacerFunction(OPTIONS);
  const values = [reportOf(30), reportOf(30)];
  const [one, other] = values.map((value) =>
    stringifyChunked(value, { replacer, highWaterMark: 9 }),
  );
  const texts = ['', ''];
  for (const chunk of one) {
    texts[0] += chunk;
    texts[1] += other.next().value;
  }
  expect(texts).toEqual(values.map(createStringify(OPTIONS)));
});

test('rows that arrive while json-ext is paused keep their path', async () => {
  const rows = [{ pin: 'S3CR3T' }];
  let written = '';
  const replacer = createReplacerFunction(OPTIONS);
  for (const chunk of stringifyChunked({ rows }, { replacer, highWaterMark: 1 })) {
    written += chunk;
    if (rows.length < 9) rows.push({ pin: 'S3CR3T' });
    await null;
  }
  expect(JSON.parse(written).rows).toEqual(Array(9).fill({ pin: '****' }));
});

test.each([
  ['a Promise', (rows) => new Promise((resolve) => setTimeout(resolve, 1, rows))],
  ['a stream', (rows) => Readable.from(rows)],
])('json-stream-stringify keeps the path of rows from %s', async (_name, deliver) => {
  const value = { rows: deliver(times(50, () => ({ pin: 'S3CR3T' }))) };
  const written = await text(new JsonStreamStringify(value, createReplacerFunction(OPTIONS)));
  expect(JSON.parse(written).rows).toEqual(Array(50).fill({ pin: '****' }));
});

test('streams on one value can take turns in any order', () =>
  check(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 2, maxLength: 4 }),
      fc.array(fc.nat(3), { maxLength: 200, size: 'max' }),
      (lengths, turns) => {
        const [report, replacer] = [reportOf(6), createReplacerFunction(OPTIONS)];
        const streams = lengths.map((highWaterMark) =>
          stringifyChunked(report, { replacer, highWaterMark }),
        );
        const texts = streams.map(() => '');
        for (const turn of turns.map((each) => each % streams.length))
          texts[turn] += streams[turn].next().value ?? '';
        for (const [index, stream] of streams.entries())
          expect(texts[index] + [...stream].join('')).toBe(createStringify(OPTIONS)(report));
      },
    ),
    300,
  ));

test('two streams that take turns in one tick keep their own paths to the same rows', () => {
  const replacer = createReplacerFunction(OPTIONS);
  const rows = times(2000, (id) => ({ id, name: 'ada', pin: 'S3CR3T' }));
  const values = [{ rows }, { others: rows }];
  const streams = values.map((value) => stringifyChunked(value, replacer));
  const texts = ['', ''];
  for (let turn = 0; turn < 40; turn++) texts[turn % 2] += streams[turn % 2].next().value ?? '';
  expect(texts).toEqual(values.map(createStringify(OPTIONS)));
});
