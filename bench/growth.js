import { GCProfiler } from 'node:v8';
import {
  createNormalizer,
  createReplacerFunction,
  createStringify,
  forLogging,
} from 'smart-replacer';
import { handWritten } from './hand-written.js';
import { median, millisecondsFor, printTable, race } from './measure.js';
import { growingWorkloads, searchedWorkloads } from './workloads.js';

function formsFor(options) {
  const replacer = createReplacerFunction(options);
  return {
    replacer: (value) => JSON.stringify(value, replacer),
    createStringify: createStringify(options),
    createNormalizer: createNormalizer(options),
  };
}

function settledHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The heap bytes that `run` allocates, those collected on the way included. */
function allocatedBy(run) {
  const before = settledHeap();
  const profiler = new GCProfiler();
  profiler.start();
  for (let call = 0; call < 10; call++) run();
  const after = process.memoryUsage().heapUsed;
  const used = (moment) => moment.heapStatistics.usedHeapSize;
  return profiler
    .stop()
    .statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), after - before);
}

function growthOf(run, small, large) {
  const sizes = { small: () => run(small), large: () => run(large) };
  const time = race(sizes, [undefined])('large', 'small');
  const memory = median([1, 2, 3].map(() => allocatedBy(sizes.large) / allocatedBy(sizes.small)));
  return `${time.toFixed(1)} / ${memory.toFixed(1)}`;
}

const forms = formsFor();
const baseline = (value) => JSON.stringify(value, handWritten);
printTable(
  'Ten times the size: growth of time / of allocated memory',
  ['Grows', ...Object.keys(forms), 'hand-written'],
  Object.entries(growingWorkloads).flatMap(([name, { sizes, make, isCyclic }]) =>
    sizes.map((size) => {
      const values = [make(size), make(size * 10)];
      const ours = Object.values(forms).map((run) => growthOf(run, ...values));
      return [`${name}, from ${size}`, ...ours, isCyclic ? '' : growthOf(baseline, ...values)];
    }),
  ),
);

const toLine = createStringify(forLogging());
printTable(
  'Under forLogging: growth of time / of allocated memory from a tenth of the size, and the time in ms',
  ['Input', 'Growth', 'ms'],
  Object.entries(searchedWorkloads).map(([name, { size, make }]) => {
    const values = [make(size * 1e5), make(size * 1e6)];
    const growth = growthOf(toLine, ...values);
    return [
      `${name}, ${size} MB`,
      growth,
      median([1, 2, 3].map(() => millisecondsFor(() => toLine(values[1])))).toFixed(1),
    ];
  }),
);

let serial = 0;
function heapAfter(run, calls) {
  for (let call = 0; call < calls; call++) run({ [`a${serial++}`]: { [`b${serial++}`]: call } });
  return settledHeap();
}
printTable(
  'A million calls with keys that never repeat: change of the heap in kB',
  ['Options', ...Object.keys(forms)],
  Object.entries({ default: {}, 'forLogging()': forLogging() }).map(([name, options]) => [
    name,
    ...Object.values(formsFor(options)).map((run) => {
      const before = heapAfter(run, 50_000);
      return Math.round((heapAfter(run, 1_000_000) - before) / 1000);
    }),
  ]),
);
