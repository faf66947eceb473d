// The arguments of a log call, before pino looks at them.
import { copyValue } from '../../engine/index.js';
import { writeData } from '../../values/json-text.js';
import { isError, isPlainObject } from '../../values/kinds.js';
import { isObject, tagOf, testSafely, type Fields } from '../../values/objects.js';
import { withCleanMessage } from '../copies.js';
import { isMergeable } from '../instances.js';
import { attempt, fieldsOf } from '../record.js';
import type { Logger } from './internals.js';
import { settingsOf, stateOf, type Settings } from './state.js';

/** The clean data for the argument of a placeholder. */
export function convertArgument({ rules, pinoRedact, marker }: Settings, value: unknown): unknown {
  const clean = copyValue(rules, value, { loggerRedaction: pinoRedact?.hides });
  return pinoRedact ? pinoRedact.whole(clean, marker) : clean;
}

/** pino reads these fields to tell a request or a response, and a getter may throw. */
const readProbedFields = (value: Fields) => [
  value.method && value.headers && value.socket,
  value.setHeader,
];

/** What `%s` shows of an object. A list's own text would put a value after its name, unquoted. */
function textOf(settings: Settings, value: object): unknown {
  const { rules, pinoRedact, marker } = settings;
  if (Array.isArray(value)) {
    const items = convertArgument(settings, value);
    if (!Array.isArray(items)) return items;
    // pino would show no field of an item, so its paths apply from each item too.
    const redact = (item: object) => pinoRedact?.whole(item, marker) ?? item;
    return items.map((item: unknown) => (isObject(item) ? writeData(redact(item)) : item)).join();
  }
  if (tagOf(value) === '[object URLSearchParams]') {
    return String(copyValue(rules, `?${(value as URLSearchParams).toString()}`)).slice(1);
  }
  const text = ''.concat(value as unknown as string);
  return isError(value) ? withCleanMessage(text, value, () => copyValue(rules, value)) : text;
}

/** `input[first]` is the message, and more arguments follow it. */
function prepareTrailing(settings: Settings, input: unknown[], first: number): unknown[] {
  const { errorKey } = settings;
  const [format, ...values] = input.slice(first);
  if (typeof format !== 'string') return input;
  const placeholders = format.match(/%./gs)?.filter((each) => each !== '%%') ?? [];
  const prepared = values.map((value, index) =>
    placeholders[index] === '%s' && isObject(value)
      ? attempt(() => textOf(settings, value))
      : value,
  );

  // pino drops an error that no placeholder takes.
  const error = values.find(
    (value, index) => isError(value) && !/%[sdifjoO]/.test(placeholders[index] ?? ''),
  );
  const merged = (first > 0 && input[0]) || {};
  const hasRoom =
    error && testSafely(() => isPlainObject(merged) && merged[errorKey] === undefined, merged);
  const head = hasRoom ? [{ ...fieldsOf(merged), [errorKey]: error }] : input.slice(0, first);
  return [...head, format, ...prepared];
}

/** The same arguments, in a form that pino can read without a throw, a loss or a leak. */
export function prepareArguments(logger: Logger, given: unknown[]): unknown[] {
  let input = given;
  const merged = given[0];
  if (isObject(merged) && !testSafely(readProbedFields, merged)) {
    const { rules, errorKey } = stateOf(logger);
    const readable = isMergeable(rules, merged)
      ? fieldsOf(merged)
      : { [isError(merged) ? errorKey : 'value']: merged };
    input = [readable, ...given.slice(1)];
  }
  const first = typeof merged === 'object' || merged === undefined ? 1 : 0;
  return input.length > first + 1 ? prepareTrailing(settingsOf(logger), input, first) : input;
}
