// Rows from an async generator under `forResponses()`: time, memory, and the event loop's longest stall.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { JsonStreamStringify } from 'json-stream-stringify';
import {
  createAsyncStringify,
  createReplacerFunction,
  createStringify,
  forResponses,
} from 'smart-replacer';
import { median, printTable } from './measure.js';

async function* rowsOf(count) {
  for (let id = 0; id < count; id++)
    yield {
      id: BigInt(id),
      name: `user ${id}`,
      active: id % 3 > 0,
      plan: null,
      visits: id % 1000,
      tags: ['a', 'b'],
    };
}

const toChunks = createAsyncStringify(forResponses());
const stringify = createStringify(forResponses());
const replacer = createReplacerFunction(forResponses());

async function* inBatches(rows) {
  let [start, batch] = ['[', []];
  for await (const row of rows) {
    if (batch.length === 500) {
      yield start + stringify(batch).slice(1, -1);
      [start, batch] = [',', []];
    }
    batch.push(row);
  }
  yield start + stringify(batch).slice(1);
}

const WAYS = {
  ours: toChunks,
  'a batching loop': inBatches,
  'json-stream-stringify': (rows) => new JsonStreamStringify(Readable.from(rows), replacer),
};

async function timeFor(way) {
  const start = performance.now();
  let bytes = 0;
  for await (const chunk of WAYS[way](rowsOf(200_000))) bytes += Buffer.byteLength(chunk);
  return { bytes, time: performance.now() - start };
}

const rounds = [];
for (let round = 0; round < 6; round++) {
  const results = {};
  for (const way of Object.keys(WAYS)) results[way] = await timeFor(way);
  assert.equal(new Set(Object.values(results).map(({ bytes }) => bytes)).size, 1);
  // The first round only warms up.
  if (round > 0) rounds.push(results);
}
printTable(
  'createAsyncStringify on 200,000 rows: our time divided by theirs',
  ['Peer', 'Ratio'],
  Object.keys(WAYS)
    .slice(1)
    .map((way) => [way, median(rounds.map((each) => each.ours.time / each[way].time)).toFixed(2)]),
);

function megabytesInSmallHeap(count) {
  const input = `import { createAsyncStringify, forResponses } from 'smart-replacer';
    let length = 0;
    for await (const chunk of createAsyncStringify(forResponses())((${rowsOf})(${count}))) length += chunk.length;
    process.stdout.write(String(Math.round(length / 1e6)));`;
  const flags = ['--max-old-space-size=64', '--input-type=module'];
  return execFileSync(process.execPath, flags, { cwd: import.meta.dirname, input });
}
printTable(
  'An export in a heap of 64 MB',
  ['Rows', 'MB written'],
  [4e6, 2e7].map((count) => [count, megabytesInSmallHeap(count)]),
);

const server = createServer((_request, response) => pipeline(toChunks(rowsOf(2e6)), response));
await once(server.listen(0, '127.0.0.1'), 'listening');
const client = `http.get('http://127.0.0.1:${server.address().port}', (response) => response.resume())`;
const download = promisify(execFile)(process.execPath, ['-e', client]);
const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
await download;
delay.disable();
server.close();
printTable(
  'An export of 2 million rows to a fast client',
  ['Longest stall of the event loop in ms'],
  [[(delay.max / 1e6).toFixed(0)]],
);
