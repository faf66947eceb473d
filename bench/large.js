// Large data under the patch, and how long it takes to refuse a value that expands without end.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import { createReplacerFunction, restoreJSON } from 'smart-replacer';
import { median, millisecondsFor, printTable, times } from './measure.js';

const doubled = (leaf, pair) => times(40, Number).reduce(pair, leaf);
const withGetters = (depth) =>
  depth && {
    get left() {
      return withGetters(depth - 1);
    },
    get right() {
      return withGetters(depth - 1);
    },
  };
const withToJSON = (depth) => ({
  toJSON: () => depth && [withToJSON(depth - 1), withToJSON(depth - 1)],
});

function secondsFor(run, options) {
  globalThis.gc();
  if (options) createReplacerFunction({ ...options, monkeyPatchJSON: true });
  const milliseconds = millisecondsFor(run);
  restoreJSON();
  return (milliseconds / 1000).toFixed(1);
}

const row = (id) => ({ id, name: `user ${id}`, a: 1, b: 2, c: 3, d: true, e: null, f: 'x' });
const rowsWithIntegerKeys = (count) =>
  JSON.parse(`[${Array(count).fill('{"200":9,"404":2,"500":1}')}]`);
const treeOf = (levels) => ({
  id: levels,
  left: levels > 1 ? treeOf(levels - 1) : null,
  right: levels > 1 ? treeOf(levels - 1) : null,
});

function timeRatioFor(value) {
  const ratios = times(11, () => {
    const native = millisecondsFor(() => JSON.stringify(value));
    createReplacerFunction({ monkeyPatchJSON: true });
    const patched = millisecondsFor(() => JSON.stringify(value));
    restoreJSON();
    return patched / native;
  });
  return median(ratios).toFixed(1);
}

/** The most memory that a process of its own takes to write 200,000 such rows. */
function peakMemoryFor(setUp) {
  const input = `${setUp};
    JSON.stringify((${rowsWithIntegerKeys})(200_000));
    process.stdout.write(String(process.resourceUsage().maxRSS));`;
  return Number(
    execFileSync(process.execPath, ['--input-type=module'], { cwd: import.meta.dirname, input }),
  );
}

const memoryRatio = peakMemoryFor("import 'smart-replacer/register'") / peakMemoryFor('');
printTable(
  'Data of other shapes: the patch divided by native',
  ['Value', 'Ratio'],
  [
    ['200,000 rows with the keys 200, 404 and 500: peak memory', memoryRatio.toFixed(1)],
    ...Object.entries({
      '50,000 such rows: time': () => rowsWithIntegerKeys(50_000),
      '100,000 rows from a vm context': () => runInNewContext(`(${times})(100_000, ${row})`),
      'a binary tree of 17 levels': () => treeOf(17),
      '3 million small integers': () => times(3e6, (index) => index % 1000),
    }).map(([name, make]) => [name, timeRatioFor(make())]),
  ],
);

printTable(
  'Large data, in seconds',
  ['Value', 'Native', 'Patch'],
  Object.entries({
    'a Buffer of 14 MB': () => Buffer.alloc(14e6, 7),
    'a Buffer of 28 MB': () => Buffer.alloc(28e6, 7),
    '1.5 million rows': () => times(1.5e6, row),
    '3 million rows': () => times(3e6, row),
  }).map(([name, make]) => {
    const value = make();
    return [
      name,
      ...[undefined, {}].map((options) => secondsFor(() => JSON.stringify(value), options)),
    ];
  }),
);

const replacers = [{ canHandle: () => false, replace: () => undefined }];
printTable(
  'The time until the patch refuses a value, in seconds',
  ['Value', 'Default options', 'With a custom replacer'],
  Object.entries({
    'doubling arrays': doubled([], (half) => [half, half]),
    'doubling Sets': doubled([], (half) => new Set([half, [half]])),
    'doubling arrays with wide leaves': doubled(Array(1e6).fill(0), (half) => [half, half]),
    'a toJSON that makes new objects': withToJSON(40),
    'getters that make new objects': withGetters(40),
  }).map(([name, value]) => {
    const refuse = () => assert.throws(() => JSON.stringify(value), RangeError);
    return [name, secondsFor(refuse, {}), secondsFor(refuse, { replacers })];
  }),
);
