// The values of the grid, as `[title, make]`. A logger may change its input, so each run asks again.
import { existsSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import createError from 'http-errors';
import { serializeError } from 'serialize-error';
import { axiosFailure, S } from '../../__tests__/support/log-lines.js';
import { requestLikeRecord } from '../../__tests__/support/request-like.js';
import { ROOT } from './packages.js';

/** With a fixed stack, as the real one would name the caller. */
export const failure = (message, fields, options) =>
  Object.assign(
    new Error(message, options),
    { stack: `Error: ${message}\n    at pay (a.js:1:2)` },
    fields,
  );

class Money {
  #cents = 150;
  toJSON() {
    return { cents: this.#cents };
  }
}
class Vault {
  #key = S;
  get length() {
    return this.#key.length;
  }
}
class Row {
  id = 7n;
  password = S;
}
class Empty {}
class Cache extends Map {
  limit = 5;
}

function formData() {
  const form = new FormData();
  form.append('name', 'ada');
  return form;
}

const WRITTEN = {
  line: () => ({ id: 1, user: { name: 'ada', password: S }, tags: ['a', 'b'], at: new Date(0) }),
  collections: () => ({ map: new Map([['a', new Set([1n])]]), cache: new Cache([[1, 2]]) }),
  instances: () => ({ money: new Money(), vault: new Vault(), row: new Row(), empty: new Empty() }),
  'an instance': () => new Money(),
  'a list': () => [1, { token: S }, undefined, NaN, () => 1, Symbol('s')],
  'a Map': () => new Map([['token', S]]),
  'types of the platform': () => ({
    promise: Promise.resolve(1),
    pattern: /a+/g,
    headers: new Headers({ cookie: S }),
    query: new URLSearchParams('a=1&a=2'),
    form: formData(),
    signal: new AbortController().signal,
    controller: new AbortController(),
    blob: new Blob(['ab']),
    bytes: [
      new ArrayBuffer(2),
      new DataView(new ArrayBuffer(2)),
      new Uint8Array(0),
      Buffer.from('a'),
    ],
    weak: [new WeakMap(), new WeakSet(), new WeakRef(Money)],
    iterators: [[1].values(), (function* () {})(), (async function* () {})()],
    streams: [new Readable(), new ReadableStream()],
    others: [new EventTarget(), new TextEncoder(), new Intl.Collator(), Math, Object(Symbol())],
    url: new URL(`https://ann:${S}@a.test/`),
  }),
  'an error that quotes a field': () => failure(`rejected ${S}`, { token: S, code: 'E1' }),
  'an error with a cause': () => failure('outer', {}, { cause: failure('inner', { pin: 1 }) }),
  'an error with a toJSON': () => failure('gone', { raw: S, toJSON: () => ({ status: 410 }) }),
  'an error with data called stack': () =>
    failure('no', {
      jobs: [['12:30:00 started', 'build'], 'prod-api', 'a\nb', ['at a (b.js:1:2)']].map(
        (stack) => ({ stack }),
      ),
    }),
  'an error with headers': () =>
    failure('no', { details: { headers: { Authorization: S, accept: 'a' } }, hint: 'Wait' }),
  'an error with JSON as its message': () =>
    failure(`{"range":"^1.0.0","url":"https://u:${S}@h.test/x?token=${S}"}`),
  'an error after a costly body': () => ({
    body: Array(10).fill(Array(200).fill('pwd=&'.repeat(50))),
    err: failure(`login failed for ${S}`, { url: `postgres://app:${S}@db/x` }),
  }),
};

/** The tests' own samples and generators, which are TypeScript. */
async function loadSamples(folder) {
  const files = ['support/arbitraries', 'logging/secrets/samples', 'logging/secrets/harmless'];
  const outfile = join(folder, 'samples.mjs');
  const contents = files.map((file) => `export * from './__tests__/${file}.ts';`).join('');
  const stdin = { contents, resolveDir: ROOT };
  buildSync({ stdin, outfile, bundle: true, format: 'esm', packages: 'external' });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return import(pathToFileURL(outfile));
}

/** Errors of real clients, validators and databases, which fail against servers on loopback. */
async function clientErrors() {
  const support = join(ROOT, '__tests__/clients/support');
  if (!existsSync(join(support, '../node_modules'))) {
    console.log('Run npm run test:clients once, to compare the errors of its libraries too.\n');
    return [];
  }
  const load = (file) => import(pathToFileURL(join(support, file)));
  const { HTTP_FAILURES } = await load('failures.js');
  const { VALIDATION_ERRORS } = await load('validation-errors.js');
  const { DATABASE_ERRORS, MEMBERS } = await load('database-errors.js');
  const postgres = await (await load('postgres.js')).startPostgres();
  try {
    await postgres.query(MEMBERS);
    const errors = [];
    for (const { name, make } of HTTP_FAILURES) errors.push([name, await make()]);
    for (const { name, make } of DATABASE_ERRORS) errors.push([name, await make(postgres.port)]);
    for (const [name, make] of Object.entries(VALIDATION_ERRORS))
      errors.push([name, await make({ url: 'https://shop.test/', body: 'Hello' })]);
    return errors;
  } finally {
    postgres.stop();
  }
}

async function realValues() {
  const errors = [
    ['axios', await axiosFailure()],
    ['http-errors', createError(404)],
    ['a missing file', await readFile('no such file').catch((error) => error)],
    ...(await clientErrors()),
  ];
  return errors.flatMap(([name, error]) => {
    const copy = serializeError(error);
    return [
      [name, () => ({ err: error })],
      [`a copy of ${name}`, () => ({ error: copy })],
    ];
  });
}

export async function loadValues(folder) {
  const samples = await loadSamples(folder);
  const plan = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) };
  const seeded = (name, arbitrary) =>
    fc.sample(arbitrary, plan).map((value, index) => [`${name} ${index}`, () => ({ value })]);
  const texts = [...samples.TEXTS.map(samples.asTyped), ...samples.HARMLESS_LINES];
  return {
    written: Object.entries(WRITTEN),
    real: await realValues(),
    seeded: [
      ...['nativeData', 'nativeGraph', 'graph', 'hostileGraph'].flatMap((name) =>
        seeded(name, samples[name]),
      ),
      ...seeded('requestLikeRecord', requestLikeRecord),
      ...texts.map((text) => [`the text ${JSON.stringify(text.slice(0, 40))}`, () => ({ text })]),
      ...samples.structuresWith(S).map((value, index) => [`structure ${index}`, () => ({ value })]),
    ],
  };
}
