import { createNormalizer, forLogging } from 'smart-replacer';
import { FRAGMENTS, FRAME_FRAGMENTS } from './fragments.js';
import { millisecondsFor, printTable } from './measure.js';

// With the default limits, only the start of a text is searched.
const clean = createNormalizer(
  forLogging({ safe: false, personal: true, maxStringLength: Infinity, maxBytes: Infinity }),
);

/** The word in front keeps the text from being ruled out at a glance. */
function millisecondsToClean(start, unit, length) {
  const text = start + unit.repeat(length / unit.length);
  return millisecondsFor(() => clean(text));
}

const timesOf = (start) => (unit) => [
  unit,
  millisecondsToClean(start, unit, 2e5),
  millisecondsToClean(start, unit, 2e6),
];
const times = [
  ...FRAGMENTS.map(timesOf('token ')),
  ...FRAME_FRAGMENTS.map(timesOf('\n    at key')),
];
printTable(
  `The slowest of ${times.length} repeated fragments to search for secrets, in ms`,
  ['Fragment', '200 kB', '2 MB'],
  times
    .toSorted((one, other) => other[2] - one[2])
    .slice(0, 5)
    .map(([unit, ...both]) => [JSON.stringify(unit), ...both.map(Math.round)]),
);
