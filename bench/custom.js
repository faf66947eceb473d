// What one custom replacer costs.
import assert from 'node:assert/strict';
import {
  clientSafeReplacer,
  createReplacerFunction,
  createStringify,
  forLogging,
} from 'smart-replacer';
import { handWritten } from './hand-written.js';
import { printTable, race, warmUp } from './measure.js';
import { workloads } from './workloads.js';

class Decimal {
  constructor(digits) {
    this.digits = digits;
  }
}
const replacers = [
  { canHandle: (_key, value) => value instanceof Decimal, replace: (_key, value) => value.digits },
];
const allInOne = (key, value) =>
  value instanceof Decimal ? value.digits : handWritten(key, value);
const replacer = createReplacerFunction({ replacers });

const contenders = {
  'hand-written': (value) => JSON.stringify(value, allInOne),
  replacer: (value) => JSON.stringify(value, replacer),
  createStringify: createStringify({ replacers }),
  'forLogging with': createStringify(forLogging({ replacers })),
  'forLogging without': createStringify(forLogging()),
};
const { line, shapes, error, collections } = workloads;
const priced = line.map((record) => ({ ...record, total: new Decimal('12.50') }));
assert.equal(contenders.replacer(priced[0]), contenders['hand-written'](priced[0]));
warmUp(contenders, { priced, line, shapes, error, collections });

const PAIRS = [
  ['replacer', 'hand-written'],
  ['createStringify', 'hand-written'],
  ['forLogging with', 'forLogging without'],
];
printTable(
  'With one custom replacer: our time divided by theirs',
  ['Workload', ...PAIRS.map((pair) => pair.join(' / '))],
  Object.entries({ line, 'line with a Decimal': priced, shapes }).map(([name, records]) => {
    const ratio = race(contenders, records);
    return [name, ...PAIRS.map((pair) => ratio(...pair).toFixed(2))];
  }),
);

const native = JSON.stringify;
/** The patched function, with the global one left native so that two patches can be raced. */
function patchWith(each) {
  createReplacerFunction({ monkeyPatchJSON: true, replacers: each });
  const patched = JSON.stringify;
  JSON.stringify = native;
  // A later patch would end this one.
  delete globalThis[Symbol.for('smart-replacer.patch')];
  return (value) => patched(value);
}
const patches = { clientSafe: patchWith([clientSafeReplacer]), other: patchWith(replacers) };
assert.equal(patches.clientSafe(new Set([1])), '[1]');
warmUp(patches, { line, shapes, error, collections });
printTable(
  'The patch with clientSafeReplacer: its time divided by that with the replacer above',
  ['Workload', 'Ratio'],
  Object.entries({ line, error }).map(([name, records]) => [
    name,
    race(patches, records)('clientSafe', 'other').toFixed(2),
  ]),
);
