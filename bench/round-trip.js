import assert from 'node:assert/strict';
import * as devalue from 'devalue';
import * as reversible from 'smart-replacer/reversible';
import superjson from 'superjson';
import { printTable, race, warmUp } from './measure.js';
import { roundTripWorkloads } from './workloads.js';

const contenders = Object.fromEntries(
  Object.entries({ reversible, superjson, devalue }).map(([name, { stringify, parse }]) => [
    name,
    (value) => parse(stringify(value)),
  ]),
);

for (const record of Object.values(roundTripWorkloads).flat()) {
  for (const [name, run] of Object.entries(contenders)) assert.deepEqual(run(record), record, name);
}
warmUp(contenders, roundTripWorkloads);

printTable(
  'Round trip: our time divided by theirs',
  ['Workload', 'superjson', 'devalue'],
  Object.entries(roundTripWorkloads).map(([name, records]) => {
    const ratio = race(contenders, records);
    return [name, ...['superjson', 'devalue'].map((peer) => ratio('reversible', peer).toFixed(2))];
  }),
);
