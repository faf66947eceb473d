import assert from 'node:assert/strict';
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import pino from 'pino';
import { wrapConsole } from 'smart-replacer/console';
import { wrapPino } from 'smart-replacer/pino';
import { winstonFormat } from 'smart-replacer/winston';
import winston from 'winston';
import { printTable, race, warmUp } from './measure.js';
import { loggedWorkloads, workloads } from './workloads.js';

let latest;
const sink = { write: (line) => (latest = line) };

const NAMES = ['password', 'token', 'authorization'];
const redact = ['', '*.', '*.*.'].flatMap((above) => NAMES.map((name) => above + name));

const viaPino = (log) => (record) => (log.info(record, 'done'), latest);

function viaWinston(format) {
  const transport = new winston.Transport({
    log: (info, done) => (sink.write(info[Symbol.for('message')]), done()),
  });
  const log = winston.createLogger({ format, transports: [transport] });
  return (record) => (log.info('done', record), latest);
}

const contenders = {
  pino: viaPino(pino({}, sink)),
  'pino with redact': viaPino(pino({ redact }, sink)),
  wrapPino: viaPino(wrapPino(pino({}, sink))),
  'format.json': viaWinston(winston.format.json()),
  winstonFormat: viaWinston(winstonFormat()),
};
// winston's streams start to flow after a tick.
await new Promise(setImmediate);

for (const [name, run] of Object.entries(contenders)) {
  assert.equal(JSON.parse(run({ contender: name })).contender, name);
}
const { line, shapes, error, collections } = workloads;
const logged = { ...loggedWorkloads, line, shapes, error };
warmUp(contenders, {
  ...logged,
  collections,
  rows: workloads['Japanese rows'][0],
});

printTable(
  'Loggers: our time divided by theirs',
  ['Workload', 'wrapPino / pino', 'wrapPino / pino with redact', 'winstonFormat / format.json'],
  Object.entries(logged).map(([name, records]) => {
    const ratio = race(contenders, records);
    const pairs = [
      ['wrapPino', 'pino'],
      ['wrapPino', 'pino with redact'],
      ['winstonFormat', 'format.json'],
    ];
    return [name, ...pairs.map((pair) => ratio(...pair).toFixed(2))];
  }),
);

const { rows } = loggedWorkloads.page[0];
const redacting = viaPino(wrapPino(pino({ redact }, sink)));
const ways = { array: (list) => redacting(list), field: (list) => redacting({ rows: list }) };
warmUp(ways, [[rows]]);
printTable(
  "wrapPino under pino's redact: log.info(rows) divided by log.info({ rows })",
  ['Workload', 'Ratio'],
  [['page', race(ways, [rows])('array', 'field').toFixed(2)]],
);

const stream = new Writable({
  decodeStrings: false,
  write: (line, _encoding, done) => done(void sink.write(line)),
});
const viaConsole = (log) => (record) => (log('done', record), latest);
const printing = console;
const plainLog = new Console(stream).log;
globalThis.console = new Console(stream);
wrapConsole();
const others = {
  'console.log': viaConsole(plainLog),
  wrapConsole: viaConsole(console.log),
  wrapPino: contenders.wrapPino,
  personal: viaPino(wrapPino(pino({}, sink), { personal: true })),
};
globalThis.console = printing;
assert.equal(JSON.parse(others.wrapConsole({ id: 1 })).id, 1);
warmUp(others, logged);

printTable(
  'The console, and personal data: our time divided by theirs',
  ['Workload', 'wrapConsole / console.log', 'wrapPino with personal: true / without'],
  Object.entries(logged).map(([name, records]) => {
    const ratio = race(others, records);
    return [
      name,
      ratio('wrapConsole', 'console.log').toFixed(2),
      ratio('personal', 'wrapPino').toFixed(2),
    ];
  }),
);
