import { compileRules } from '../../engine/index.js';
import { checkOptions } from '../../options/checks.js';
import { prototypeOf } from '../../values/objects.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { isEnvironment } from '../secrets/known.js';
import { cleanEarlierBindings } from './bindings.js';
import { get, slotsOf, type Logger } from './internals.js';
import { overrideFormatting, overrideLogger } from './overrides.js';
import { STATE, type State } from './state.js';

/**
 * Makes every line of a pino logger, and of its new children, follow `forLogging(options)`. It
 * changes that logger and returns it. A second call with options replaces those of the first. The
 * child of a wrapped logger inherits each option that it does not give.
 *
 * @throws {TypeError} If it is not a logger of pino for Node.
 * @example
 * const log = wrapPino(pino(), { redact: ['ssn'] });
 */
export function wrapPino<Pino extends { child: (...input: never[]) => unknown }>(
  logger: Pino,
  options?: LoggingOptions,
): Pino {
  const slots = slotsOf(logger);
  const target = logger as unknown as Logger;
  const isWrapped = STATE in target;
  if (isWrapped && options === undefined) return logger;

  if (options !== undefined) checkOptions(options, loggingChecks());
  const inherited = (prototypeOf(logger)?.[STATE] as State | undefined)?.options;
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  const all: LoggingOptions = { ...inherited, ...Object.fromEntries(given) };
  // A variable may be deleted from the environment before a child is wrapped.
  all.secrets &&= [all.secrets].flat().map((each) => (isEnvironment(each) ? { ...each } : each));
  const rules = compileRules(forLogging(all));
  const [errorKey, messageKey] = [get(target, slots.errorKey), get(target, slots.messageKey)];
  target[STATE] = { slots, rules, options: all, errorKey, messageKey } satisfies State;
  if (isWrapped) overrideFormatting(target, slots);
  else overrideLogger(target, slots);
  cleanEarlierBindings(target);
  return logger;
}
