// How long one log call can take on a request body that is made to be slow.
import { createStringify, forLogging } from 'smart-replacer';
import { FRAGMENTS } from './fragments.js';
import { createGenerator, KNOWN_BODIES } from './hostile-bodies.js';
import { median, millisecondsFor, printTable, times } from './measure.js';

const toLine = createStringify(forLogging());
/** As a server has it: parsed, so that its strings are flat. */
function millisecondsToLog(body, runs) {
  const parsed = JSON.parse(JSON.stringify(body));
  return Math.round(median(times(runs, () => millisecondsFor(() => toLine({ body: parsed })))));
}

printTable(
  'One call under forLogging(), in ms',
  ['Body', '97 kB', '1 MB', '10 MB'],
  Object.entries(KNOWN_BODIES).map(([name, make]) => [
    name,
    ...[97e3, 1e6, 1e7].map((bytes) => millisecondsToLog(make(bytes), 3)),
  ]),
);

const generate = createGenerator(Number(process.env.SEED ?? 1), FRAGMENTS);
const results = times(Number(process.env.RUNS ?? 600), (index) => {
  const megabytes = index % 10 ? 1 : 10;
  const { body, recipe } = generate(megabytes * 1e6);
  return [recipe, megabytes, millisecondsToLog(body, 1)];
});
printTable(
  `The slowest of ${results.length} generated bodies`,
  ['Body', 'MB', 'ms'],
  results.toSorted((one, other) => other[2] - one[2]).slice(0, 10),
);
