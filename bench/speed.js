import assert from 'node:assert/strict';
import fastSafe from 'fast-safe-stringify';
import { configure } from 'safe-stable-stringify';
import {
  createReplacerFunction,
  createStringify,
  forLogging,
  forResponses,
  restoreJSON,
} from 'smart-replacer';
import { handWritten } from './hand-written.js';
import { printTable, race, warmUp } from './measure.js';
import { loggedWorkloads, workloads as general } from './workloads.js';

const workloads = { ...loggedWorkloads, ...general };

const native = JSON.stringify;

const SECRET =
  /(password|passwd|passphrase|secret|token|authorization|cookie|(api|access|secret|private)[-_]?key)$/i;
const redacting = (key, value) => (SECRET.test(key) ? '[Redacted]' : handWritten(key, value));

const stable = configure({ deterministic: false });
const stableSafe = configure({
  deterministic: false,
  safe: true,
  maximumDepth: 16,
  maximumBreadth: 200,
});
const replacer = createReplacerFunction();
createReplacerFunction({ monkeyPatchJSON: true });
const patched = JSON.stringify;
// The peers call the global function and must not pay for the patch, which stays active.
JSON.stringify = native;

const contenders = {
  native: (value) => native(value),
  'hand-written': (value) => native(value, handWritten),
  'safe-stable-stringify': (value) => stable(value, handWritten),
  'fast-safe-stringify': (value) => fastSafe(value, handWritten),
  replacer: (value) => native(value, replacer),
  createStringify: createStringify(),
  forResponses: createStringify(forResponses({ errorStack: true })),
  patch: (value) => patched(value),
};
const loggers = {
  'logging peer': (value) => stableSafe(value, redacting),
  forLogging: createStringify(forLogging()),
};
const CYCLE_SAFE_PEERS = ['safe-stable-stringify', 'fast-safe-stringify'];
/** Native loses the content of these. */
const NOT_PLAIN = ['error', 'collections'];
/** The logging limits would cut all others. */
const LOGGED = [...Object.keys(loggedWorkloads), 'line', 'shapes', ...NOT_PLAIN];

const fieldFor = (name) => ({ ...contenders, ...(LOGGED.includes(name) && loggers) });

for (const [name, records] of Object.entries(workloads)) {
  for (const [contender, run] of Object.entries(fieldFor(name))) {
    if (contender === 'native' && NOT_PLAIN.includes(name)) continue;
    for (const record of records) {
      assert.equal(run(record), native(record, handWritten), `${contender} on ${name}`);
    }
  }
}
warmUp({ ...contenders, ...loggers }, workloads);

const rows = Object.entries(workloads).map(([name, records]) => {
  const ratio = race(fieldFor(name), records);
  const show = (ours, peer) => ratio(ours, peer).toFixed(2);
  const [fastest] = CYCLE_SAFE_PEERS.toSorted((one, other) => ratio(one, other) - 1);
  return [
    name,
    show('replacer', 'hand-written'),
    show('createStringify', 'hand-written'),
    `${show('createStringify', fastest)} (${fastest})`,
    show('forResponses', fastest),
    NOT_PLAIN.includes(name) ? '' : show('patch', 'native'),
    LOGGED.includes(name) ? show('forLogging', 'logging peer') : '',
  ];
});
restoreJSON();
printTable(
  'Our time divided by theirs',
  [
    'Workload',
    'Replacer / hand-written',
    'createStringify / hand-written',
    'createStringify / fastest peer that handles cycles',
    'The same under forResponses',
    'Patch / native',
    'forLogging / logging peer',
  ],
  rows,
);
