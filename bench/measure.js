const ROUNDS = 21;
const SAMPLE_MS = 25;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The time of a single call. */
export function millisecondsFor(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** Milliseconds per record. Taking the byte length flattens the text, so lazy joins are paid for. */
function sample(run, records, milliseconds = SAMPLE_MS) {
  const start = performance.now();
  let count = 0;
  let elapsed;
  do {
    for (const record of records) {
      const result = run(record);
      if (typeof result === 'string') Buffer.byteLength(result);
    }
    count += records.length;
  } while ((elapsed = performance.now() - start) < milliseconds);
  return elapsed / count;
}

/** A real process sees many shapes, so every contender meets every workload before any timing. */
export function warmUp(contenders, workloads) {
  for (const records of Object.values(workloads)) {
    for (const run of Object.values(contenders)) sample(run, records, 100);
  }
}

/**
 * Times the contenders in turn, starting with another one each round. Returns a function that
 * gives the median, over the rounds, of one contender's time divided by another's.
 */
export function race(contenders, records) {
  const names = Object.keys(contenders);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const order = names.map((_, index) => names[(index + round) % names.length]);
    return Object.fromEntries(order.map((name) => [name, sample(contenders[name], records)]));
  });
  return (name, against) => median(rounds.map((round) => round[name] / round[against]));
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
