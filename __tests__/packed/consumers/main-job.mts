// What the package is for, as a strict TypeScript program: a custom replacer, the patch, and chunks.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import express from 'express';
import { createAsyncStringify, createReplacerFunction, type Replacer } from 'smart-replacer';

class Decimal {
  constructor(readonly digits: string) {}
}
const decimalAsString: Replacer<Decimal> = {
  canHandle: (_key, value) => value instanceof Decimal,
  replace: (_key, decimal) => decimal.digits,
};
const options = { replacers: [decimalAsString], onCircular: 'throw', errorStack: false } as const;

const failure = await Promise.resolve('no URL')
  .then((text) => new URL(text))
  .catch((error: unknown) => error);
const order = { total: new Decimal('12.50'), lines: new Map([['tea', new Set([7n])]]), failure };

console.log(JSON.stringify(order, createReplacerFunction(options)));
const native = JSON.stringify;
createReplacerFunction({ ...options, monkeyPatchJSON: true });
console.log(JSON.stringify(order));

const times = <T,>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const rowsOf = (count: number, row: string): unknown =>
  JSON.parse(`[${Array(count).fill(row).join()}]`);
// Each runs in a process of its own, as native too needs most of the heap for the wide rows.
const LARGE: Record<string, () => unknown> = {
  wide: () => {
    const row = `{${times(100, (index) => `"f${index}":${index}`).join()}}`;
    return times(80_000, (): unknown => JSON.parse(row));
  },
  integers: () => rowsOf(200_000, '{"200":9,"404":2,"500":1}'),
  real: (): unknown =>
    JSON.parse(readFileSync('node_modules/@mdn/browser-compat-data/data.json', 'utf8')),
};

/** Compares the texts by their hashes, so that only one is in memory at a time. */
const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');

async function stream(): Promise<string> {
  const kinds = times(1000, (id) => ({
    id: BigInt(id),
    stock: new Map([['tea', new Decimal('1.50')]]),
    failure: new Error('declined'),
    note: 'x'.repeat(900),
  }));
  const rows = times(650_000, (index) => kinds[index % kinds.length]);
  const toChunks = createAsyncStringify(options);
  const server = express()
    .get('/rows', (_req, res) => pipeline(toChunks(rows), res.type('json')))
    .get('/order', (_req, res) => void res.json(order))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { stdout } = await promisify(execFile)(process.execPath, ['download.mjs', url]);
  server.close();
  return stdout.trim();
}

const [, , job] = process.argv;
if (job === 'stream') console.log(await stream());
else {
  const data = LARGE[job]();
  console.log(hashOf(JSON.stringify(data)) === hashOf(native(data)));
}
