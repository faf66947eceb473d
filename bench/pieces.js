// Data that is written in many pieces: the patch against native, and chunks against json-ext.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { stringifyChunked } from '@discoveryjs/json-ext';
import { createChunkedStringify, createReplacerFunction, createStringify } from 'smart-replacer';
import { median, millisecondsFor, printTable, times } from './measure.js';

function wideRows(count) {
  const fields = Array.from({ length: 100 }, (_, index) => `"f${index}":${index}`);
  return Array.from({ length: count }, () => JSON.parse(`{${fields}}`));
}
const row = (id) => ({ id, name: `user ${id}`, a: 1, b: 2, c: 3, d: true, e: null, f: 'x' });

/** What writing the wide rows adds to the peak memory of a process of its own. */
function addedMemoryFor(setUp) {
  const input = `${setUp};
    const rows = (${wideRows})(80_000);
    const before = process.resourceUsage().maxRSS;
    Buffer.byteLength(JSON.stringify(rows));
    process.stdout.write(String(process.resourceUsage().maxRSS - before));`;
  const options = { cwd: import.meta.dirname, input };
  return Number(execFileSync(process.execPath, ['--input-type=module'], options));
}
const memory = median(
  times(3, () => addedMemoryFor("import 'smart-replacer/register'") / addedMemoryFor('')),
);
printTable(
  'The peak memory that a call adds: the patch divided by native',
  ['Value', 'Ratio'],
  [['80,000 parsed rows of 100 fields', memory.toFixed(1)]],
);

const VALUES = {
  '80,000 parsed rows of 100 fields': () => wideRows(80_000),
  '@mdn/browser-compat-data': () =>
    JSON.parse(readFileSync(new URL(import.meta.resolve('@mdn/browser-compat-data')))),
  '150,000 rows of 8 fields': () => times(150_000, row),
};
const stringify = createStringify();
const toChunks = createChunkedStringify();
const replacer = createReplacerFunction();
const WAYS = {
  native: (value) => [JSON.stringify(value)],
  whole: (value) => [stringify(value)],
  chunks: toChunks,
  'json-ext with our replacer': (value) => stringifyChunked(value, replacer),
  'json-ext': (value) => stringifyChunked(value),
};
const PAIRS = [
  ['whole', 'native'],
  ['chunks', 'json-ext with our replacer'],
  ['chunks', 'json-ext'],
];

function bytesIn(chunks) {
  let bytes = 0;
  for (const chunk of chunks) bytes += Buffer.byteLength(chunk);
  return bytes;
}

printTable(
  'Our time divided by theirs. The patch and createStringify write the whole text',
  ['Value', ...PAIRS.map((pair) => pair.join(' / '))],
  Object.entries(VALUES).map(([name, make]) => {
    const value = make();
    assert.equal(new Set(Object.values(WAYS).map((way) => bytesIn(way(value)))).size, 1);
    const timeFor = (way) => millisecondsFor(() => bytesIn(WAYS[way](value)));
    const ratioFor = ([ours, theirs]) => median(times(5, () => timeFor(ours) / timeFor(theirs)));
    return [name, ...PAIRS.map((pair) => ratioFor(pair).toFixed(2))];
  }),
);

function stepsFor(value) {
  globalThis.gc();
  const chunks = toChunks(value);
  const steps = [];
  let bytes = 0;
  for (let step = {}; !step.done; bytes += step.value?.length ?? 0)
    steps.push(millisecondsFor(() => (step = chunks.next())));
  return [
    Math.round(bytes / 1e6),
    median(steps).toFixed(1),
    steps.reduce((a, b) => Math.max(a, b)).toFixed(0),
  ];
}
const longRow = (id) => ({
  ...row(id),
  note: 'a note of some length, as a table row may have one',
});
printTable(
  'The steps of createChunkedStringify',
  ['Value', 'MB', 'Median in ms', 'Longest in ms'],
  Object.entries({
    '1.5 million rows': () => times(1.5e6, longRow),
    '3 million rows': () => times(3e6, longRow),
    'a Map of 1 million rows': () => new Map(times(1e6, (id) => [`k${id}`, longRow(id)])),
  }).map(([name, make]) => [name, ...stepsFor(make())]),
);
