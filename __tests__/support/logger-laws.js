// Holds a wrapped logger to the plain one: what was hidden stays hidden, what was written stays written.
import assert from 'node:assert/strict';
import pino from 'pino';
import { wrapPino } from 'smart-replacer/pino';
import { winstonFormat } from 'smart-replacer/winston';
import winston from 'winston';

const isObject = (value) => typeof value === 'object' && value !== null;
export const at = (data, path) => path.reduce((inner, key) => inner?.[key], data);

/** Each value without children, after its path. */
export const leavesOf = (data, path = []) =>
  isObject(data) && Object.keys(data).length > 0
    ? Object.entries(data).flatMap(([key, child]) => leavesOf(child, [...path, key]))
    : [[path, data]];

const CONNECTION = /(?:^|\.)(?:config|options|request|req|response\.headers?)(?:\.|$)/;

/**
 * Where a field of the plain line may be missing. `docs/running-service.md` has the same list.
 * `traits` says what the logged value has, so that an exception cannot excuse any other value.
 */
export const EXCEPTIONS = {
  "a client's request config and connection": (path, { traits }) =>
    traits.includes('client') &&
    (CONNECTION.test(path) ||
      (traits.includes('live response') && /(?:^|\.)response\./.test(path))),
  'nested causes and members': (path, { plain, wrapped }) =>
    /(?:^|\.)aggregateErrors(?:\.|$)/.test(path) ||
    (/^err\..*\.type$/.test(path) && wrapped !== undefined) ||
    (/(?:message|stack)$/.test(path) &&
      typeof plain === 'string' &&
      [': ', '\ncaused by: '].some((joint) => plain.startsWith(wrapped + joint))),
  'what a `toJSON` leaves out': (_path, { traits }) => traits.includes('toJSON'),
  'the field `value`': (path, { plain, line }) =>
    isObject(plain)
      ? isObject(at(line.value, path.split('.')))
      : at(line.value, path.split('.')) === plain,
  'BigInts as text': (_path, { plain, wrapped }) =>
    typeof plain === 'number' && Number(wrapped) === plain,
  labels: (_path, { plain, wrapped }) =>
    wrapped !== undefined && (plain === null || isObject(plain)),
};

const isMarker = (value) =>
  typeof value === 'string' && /\[Redacted]|^\[.*]$|more characters]$/.test(value);

export function assertStaysWritten(plainLine, line, traits = []) {
  const lost = leavesOf(plainLine).filter(([path, plain]) => {
    const wrapped = at(line, path);
    // The plain logger's own marker stands for something that may now be written, or be elsewhere.
    if (wrapped === plain || ['[Circular]', '[Redacted]'].includes(plain) || plain === '')
      return false;
    if (path.some((_, index) => isMarker(at(line, path.slice(0, index + 1))))) return false;
    const facts = { plain, wrapped, line, traits };
    return !Object.values(EXCEPTIONS).some((applies) => applies(path.join('.'), facts));
  });
  assert.deepEqual(
    lost.slice(0, 5),
    [],
    `${JSON.stringify(lost.slice(0, 5))} is not in ${JSON.stringify(line)}`,
  );
}

/** `open` is the plain line without any mask. Returns how many values the masks hide. */
export function assertStaysHidden(open, plainLine, line) {
  const [plainText, text] = [plainLine, line].map((each) => JSON.stringify(each));
  const hidden = leavesOf(open)
    .map(([, value]) => JSON.stringify(value).slice(1, -1))
    .filter(
      (value) =>
        /\w{3}.*\d|\d.*\w{3}/.test(value) && value.length >= 6 && !plainText.includes(value),
    );
  assert.deepEqual(
    hidden.filter((value) => text.includes(value)),
    [],
    text,
  );
  return hidden.length;
}

/** The line that `use` writes. `ours` is our options, or `undefined` for the plain logger. */
export function pinoLine(use, options, ours) {
  let line;
  const log = pino(
    { base: null, timestamp: false, ...options },
    { write: (text) => (line = text) },
  );
  use(ours ? wrapPino(log, ours) : log);
  return JSON.parse(line);
}

export async function winstonLine(use, earlier, ours) {
  const format = winston.format.combine(
    ...earlier,
    ours ? winstonFormat(ours) : winston.format.json(),
  );
  return new Promise((resolve) => {
    const log = (info) => resolve(JSON.parse(info[Symbol.for('message')]));
    use(winston.createLogger({ format, transports: [new winston.Transport({ log })] }));
  });
}

/** A path as pino's `redact` takes it. */
export const asRedactPath = (path) =>
  path
    .map((key, index) =>
      /^(?:[a-z_]\w*|\*)$/i.test(key)
        ? `${index ? '.' : ''}${key}`
        : /^\d+$/.test(key)
          ? `[${key}]`
          : `["${key}"]`,
    )
    .join('');
