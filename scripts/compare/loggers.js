// The cases for the loggers: each set-up, with each way to make a log call.
import pino10 from 'pino';
import pino9 from 'pino9';
import winston from 'winston';
import { S } from '../../__tests__/support/log-lines.js';

const CALLS = {
  'as the record': (log, value) => log.info(value),
  'before a message': (log, value) => log.info(value, 'done'),
  'after a message': (log, value) => log.info('done', value),
  'as err': (log, value) => log.error({ err: value }),
  'for placeholders': (log, value) => log.info('%s and %j', value, value),
  'in a child': (log, value) => log.child({ bound: value }).info('done'),
};
const FIRST_CALL = Object.entries(CALLS).slice(0, 1);

const MESSAGES = [
  ['password=%s user=%s', S, 'ann'],
  ['to postgres://app:hunter2@db, attempt %d', 2],
  ['%s paid %d, 100%%', 'ann', 5],
  ['GET %s', `/a%d0%b1?token=${S}`],
  ['paid', { a: 1 }, { password: S }],
];

const usesOf = (values, calls) =>
  values.flatMap(([title, make]) =>
    calls.map(([name, call]) => [`${title} ${name}`, (log) => call(log, make())]),
  );
const MESSAGE_USES = MESSAGES.map((input) => [
  input[0],
  (log) => log.info(...structuredClone(input)),
]);

/** `create(library, lines)` makes a logger that adds its lines to that list. */
function* casesOf(family, needs, setUp, create, uses) {
  const loggers = new Map();
  const lines = [];
  for (const [title, use] of uses) {
    function run(library) {
      if (!loggers.has(library)) loggers.set(library, create(library, lines));
      lines.length = 0;
      use(loggers.get(library));
      return [...lines];
    }
    yield { family, title: `${setUp}, ${title}`, needs, run };
  }
}

const PINO_OPTIONS = {
  'no options': () => [{}],
  redact: () => [{ redact: ['user.name', '*.code', 'err.message'] }],
  serializers: (pino) => [
    { serializers: { err: (error) => pino.stdSerializers.errWithCause(error) } },
  ],
  mixin: () => [
    { mixin: () => ({ id: 'r1' }), mixinMergeStrategy: (own, more) => ({ ...more, ...own }) },
  ],
  formatters: () => [{ formatters: { log: (record) => ({ ...record, env: 'test' }) } }],
  keys: () => [{ messageKey: 'message', errorKey: 'error', nestedKey: 'data' }],
  'errorStack: false': () => [{}, { errorStack: false, redact: ['id'] }],
};

export function* pinoCases(values, seeded) {
  const uses = [
    ...usesOf(values, Object.entries(CALLS)),
    ...MESSAGE_USES,
    ...usesOf(seeded, FIRST_CALL),
  ];
  for (const pino of [pino9, pino10]) {
    for (const [name, optionsFor] of Object.entries(PINO_OPTIONS)) {
      function create({ wrapPino }, lines) {
        const [own, ours] = optionsFor(pino);
        const stream = { write: (line) => lines.push(line) };
        return wrapPino(pino({ base: null, timestamp: false, ...own }, stream), ours);
      }
      yield* casesOf('pino', 'wrapPino', `pino ${pino.version}, ${name}`, create, uses);
    }
  }
}

const { format } = winston;
const MESSAGE = Symbol.for('message');
const FORMATS = {
  errors: () => format.errors({ stack: true }),
  label: () => format.label({ label: 'api', message: true }),
  mask: format((info) => Object.assign(info, 'id' in info && { id: '***' })),
  metadata: format.metadata,
  splat: format.splat,
};
const LAST_FORMATS = {
  json: format.json,
  simple: format.simple,
  arguments: () => format.printf((info) => JSON.stringify(info[Symbol.for('splat')])),
};

/** Ours with up to two other formats, in every order. */
function winstonOrders() {
  const names = Object.keys(FORMATS);
  const pairs = names.flatMap((one) =>
    names.flatMap((other) => (one === other ? [] : [[one, other]])),
  );
  return [[], ...names.map((name) => [name]), ...pairs].flatMap((others) =>
    Array.from({ length: others.length + 1 }, (_, index) => others.toSpliced(index, 0, 'ours')),
  );
}

const winstonWith = (order, last) => (library, lines) => {
  const formats = order.map((name) =>
    name === 'ours' ? library.winstonFormat() : FORMATS[name](),
  );
  // The last format takes the line, as a transport may get it in a later tick.
  const collect = format((info) => void lines.push(info[MESSAGE]));
  return winston.createLogger({
    format: format.combine(...formats, LAST_FORMATS[last](), collect()),
    transports: [new winston.Transport({ log: (_info, done) => done() })],
  });
};

export function* winstonCases(values, more) {
  const uses = [...usesOf(values, Object.entries(CALLS)), ...MESSAGE_USES];
  for (const order of winstonOrders())
    for (const last of Object.keys(LAST_FORMATS))
      yield* casesOf(
        'winston',
        'winstonFormat',
        `winston, ${order},${last}`,
        winstonWith(order, last),
        uses,
      );
  const plain = winstonWith(['ours'], 'json');
  yield* casesOf(
    'winston',
    'winstonFormat',
    'winston',
    plain,
    usesOf(more, Object.entries(CALLS).slice(2, 3)),
  );
}

function wrappedConsole({ wrapConsole }, lines) {
  const target = { info: (line) => lines.push(line) };
  const real = globalThis.console;
  globalThis.console = target;
  wrapConsole({ format: (record) => ({ ...record, timestamp: 0 }) });
  globalThis.console = real;
  return target;
}

export const consoleCases = (values) =>
  casesOf('console', 'wrapConsole', 'console', wrappedConsole, [
    ...usesOf(values, Object.entries(CALLS).slice(2, 5)),
    ...MESSAGE_USES,
  ]);
