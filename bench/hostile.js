// How long one log call can take on a request body that is made to be slow.
import { FRAGMENTS } from './fragments.js';
import { createGenerator, KNOWN_BODIES } from './hostile-bodies.js';
import { WRITERS } from './hostile-writers.js';
import { median, millisecondsFor, printTable, times } from './measure.js';

/** As a server has it: parsed, so that its strings are flat. */
function millisecondsToLog(body, runs, write = WRITERS.forLogging) {
  const parsed = JSON.parse(JSON.stringify(body));
  return Math.round(median(times(runs, () => millisecondsFor(() => write(parsed)))));
}

const others = Object.entries(WRITERS).slice(1);
printTable(
  'One call in ms: under forLogging(), and for 1 MB as the fields of an error',
  ['Body', '97 kB', '1 MB', '10 MB', ...others.map(([name]) => name)],
  Object.entries(KNOWN_BODIES).map(([name, make]) => [
    name,
    ...[97e3, 1e6, 1e7].map((bytes) => millisecondsToLog(make(bytes), 3)),
    ...others.map(([, write]) => millisecondsToLog(make(1e6), 3, write)),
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
