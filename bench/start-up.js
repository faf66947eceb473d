// The time of a first import, each in a new process.
import { execFileSync } from 'node:child_process';
import { median, printTable } from './measure.js';

const ROUNDS = 21;

function millisecondsToImport(name) {
  const program = `const start = performance.now();
    await import('${name}');
    const elapsed = performance.now() - start;
    process.stdout.write(String(elapsed));`;
  const options = { cwd: import.meta.dirname, encoding: 'utf8', input: program };
  return Number(execFileSync(process.execPath, ['--input-type=module'], options));
}

printTable(
  'A cold import: our time divided by that of pino',
  ['Entry point', 'Ratio'],
  ['smart-replacer', 'smart-replacer/console/register'].map((name) => {
    const ratios = Array.from(
      { length: ROUNDS },
      () => millisecondsToImport(name) / millisecondsToImport('pino'),
    );
    return [name, median(ratios).toFixed(2)];
  }),
);
