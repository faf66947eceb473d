// What known secrets cost, and what text costs that is dense with secrets.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { createStringify, forLogging } from 'smart-replacer';
import { median, millisecondsFor, printTable, race, times, warmUp } from './measure.js';
import { workloads } from './workloads.js';

const secretOf = (index) =>
  createHash('sha256')
    .update(String(index))
    .digest(index % 2 ? 'hex' : 'base64url');
const withKnown = (count) => {
  const secrets = Object.fromEntries(
    times(count, (index) => [`S${index}_SECRET`, secretOf(index)]),
  );
  return createStringify(forLogging({ secrets }));
};

const contenders = { 0: withKnown(0), 20: withKnown(20), 200: withKnown(200) };
assert.equal(contenders[200](secretOf(199)), '"[Redacted]"');
const { line, shapes, error } = workloads;
warmUp(contenders, { line, shapes, error });
printTable(
  'forLogging with known secrets: its time divided by that without',
  ['Workload', '20 values', '200 values'],
  Object.entries({ line, error }).map(([name, records]) => {
    const ratio = race(contenders, records);
    return [name, ratio(20, 0).toFixed(2), ratio(200, 0).toFixed(2)];
  }),
);

/** Each string is 16 kB of secrets. 200 of them use up the search that one call allows. */
const dense = (count) =>
  Object.fromEntries(
    times(count, (key) => [key, times(900, (index) => `token=a1${key}x${index}b2`).join(' ')]),
  );
const OPTIONS = { default: {}, 'with a mask': { mask: (text) => `${text.slice(0, 8)}*` } };
printTable(
  'Text that is dense with secrets, under forLogging, in ms',
  ['Options', '1 string', '10 strings', '200 strings'],
  Object.entries(OPTIONS).map(([name, options]) => {
    const toLine = createStringify(forLogging(options));
    const timeFor = (value) => median(times(5, () => millisecondsFor(() => toLine(value))));
    return [
      name,
      ...[200, 10, 1]
        .map(dense)
        .map(timeFor)
        .reverse()
        .map((each) => each.toFixed(1)),
    ];
  }),
);
