// The arguments of a log call, before pino looks at them.
import type { Rules } from '../../engine/index.js';
import { isError } from '../../values/kinds.js';
import { nativeStringify } from '../../values/native.js';
import { isObject, passes, tagOf, type Fields } from '../../values/objects.js';
import { isPlainObject } from '../../values/plain.js';
import { attempt, convert, fieldsOf, withCleanMessage } from '../record.js';
import { readGiven } from './fields.js';
import type { State } from './state.js';

/** pino reads these fields to tell a request or a response, and a getter may throw. */
function canBeProbed(value: Fields): boolean {
  try {
    void (value.method && value.headers && value.socket);
    void value.setHeader;
    return true;
  } catch {
    return false;
  }
}

/** What `%s` shows of an object. A list's own text would put a value after its name, unquoted. */
function textOf(rules: Rules, value: object): unknown {
  if (Array.isArray(value)) {
    const items = convert(rules, value);
    if (!Array.isArray(items)) return items;
    return items.map((item: unknown) => (isObject(item) ? nativeStringify(item) : item)).join();
  }
  if (tagOf(value) === '[object URLSearchParams]') {
    return String(convert(rules, `?${(value as URLSearchParams).toString()}`)).slice(1);
  }
  const text = ''.concat(value as unknown as string);
  return isError(value) ? withCleanMessage(text, value, () => convert(rules, value)) : text;
}

/** `input[first]` is the message, and more arguments follow it. */
function prepareTrailing(
  rules: Rules,
  input: unknown[],
  first: number,
  errorKey: string,
): unknown[] {
  const [format, ...values] = input.slice(first);
  if (typeof format !== 'string') return input;
  const placeholders = format.match(/%./gs)?.filter((each) => each !== '%%') ?? [];
  const prepared = values.map((value, index) =>
    placeholders[index] === '%s' && isObject(value) ? attempt(() => textOf(rules, value)) : value,
  );

  // pino drops an error that no placeholder takes.
  const error = values.find(
    (value, index) => isError(value) && !/%[sdifjoO]/.test(placeholders[index] ?? ''),
  );
  const merged = (first > 0 && input[0]) || {};
  const hasRoom =
    error && passes(() => isPlainObject(merged) && merged[errorKey] === undefined, merged);
  const head = hasRoom ? [{ ...fieldsOf(merged), [errorKey]: error }] : input.slice(0, first);
  return [...head, format, ...prepared];
}

/** The same arguments, in a form that pino can read without a throw, a loss or a leak. */
export function prepareArguments({ rules, errorKey }: State, given: unknown[]): unknown[] {
  let input = given;
  const merged = given[0];
  if (isObject(merged) && !canBeProbed(merged)) {
    const { record, whole } = readGiven(rules, merged, errorKey);
    input = [whole ? { value: merged } : record, ...given.slice(1)];
  }
  const first = typeof merged === 'object' || merged === undefined ? 1 : 0;
  return input.length > first + 1 ? prepareTrailing(rules, input, first, errorKey) : input;
}
