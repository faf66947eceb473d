// What each method of the console logs.
import type { Fields } from '../../values/objects.js';
import type { Level } from './record.js';

export type Method = (...input: unknown[]) => unknown;

/** The methods that lines go out through, and their levels. Only AWS Lambda has `fatal`. */
export const OUTLETS: Partial<Record<string, Level>> = {
  debug: 'debug',
  log: 'info',
  info: 'info',
  warn: 'warn',
  error: 'error',
  fatal: 'error',
};

export type Log = (level: Level, outlet: string, input: unknown[], fields?: Fields) => void;

/** The frames of a console call, without those of `trace` and its wrapper. */
const callerFrames = (error: Error): string =>
  (error.stack ?? '')
    .replace(/^Error.*\n/, '')
    .split('\n')
    .slice(2)
    .join('\n');

/** The other methods, each of which writes its line through one of the outlets. */
export function createMethods(log: Log, pickColumns: Method): Record<string, Method> {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  const info: Method = (...input) => log('info', 'log', input);
  const warn: Method = (...input) => log('warn', 'warn', input);
  const group: Method = (...input) => input.length > 0 && info(...input);
  const labelled =
    (method: (label: string, ...rest: unknown[]) => unknown): Method =>
    (label = 'default', ...rest) =>
      method(String(label), ...rest);

  function logTime(label: string, ...rest: unknown[]): void {
    const start = timers.get(label);
    if (start === undefined) warn("No such label '%s' for a timer", label, ...rest);
    else info('%s: %sms', label, (performance.now() - start).toFixed(3), ...rest);
  }

  return {
    // Its second argument only says how to print the first.
    dir: (value) => info(value),
    table: (rows, columns) => info(pickColumns(rows, columns)),
    dirxml: info,
    trace: (...input) =>
      log('debug', 'error', input, { stack: `Trace\n${callerFrames(new Error())}` }),
    assert(condition, ...input) {
      if (condition) return;
      const [first, ...rest] = input;
      log(
        'error',
        'error',
        typeof first === 'string'
          ? [`Assertion failed: ${first}`, ...rest]
          : ['Assertion failed', ...input],
      );
    },
    // The original would indent the lines that follow.
    group,
    groupCollapsed: group,
    groupEnd: () => undefined,
    count: labelled((label) => {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      info('%s: %d', label, counts.get(label));
    }),
    countReset: labelled(
      (label) => counts.delete(label) || warn("No such label '%s' for a count", label),
    ),
    time: labelled((label) =>
      timers.has(label)
        ? warn("The timer '%s' runs already", label)
        : timers.set(label, performance.now()),
    ),
    timeLog: labelled(logTime),
    timeEnd: labelled((label) => {
      logTime(label);
      timers.delete(label);
    }),
  };
}
