// `%s` and the other placeholders of `util.format`, filled with redacted data.
import { copyValue, type Rules } from '../engine/index.js';
import { writeData } from '../values/json-text.js';
import { isError } from '../values/kinds.js';
import { isObject, isPrimitive, tagOf } from '../values/objects.js';
import { attempt } from './record.js';

export const textOfPrimitive = (value: unknown): string =>
  Object.is(value, -0) ? '-0' : String(value);

function asText(rules: Rules, value: unknown): string {
  if (isPrimitive(value)) return textOfPrimitive(value);
  const data = copyValue(rules, value);
  if (!isObject(data)) return String(data);
  if (isError(value)) return Error.prototype.toString.call(data);
  // As in Node, an instance with a `toString` of its own is shown by that, which may be a mask.
  const isInstance = tagOf(value) === '[object Object]' && 'toString' in (value as object);
  const own = isInstance && ''.concat(value as string);
  return own && own !== '[object Object]' ? own : writeData(data);
}

const asJson = (rules: Rules, value: unknown): string =>
  String(writeData(typeof value === 'string' ? value : copyValue(rules, value)));

const asNumber = (parse: (value: never) => number) => (_rules: Rules, value: unknown) =>
  typeof value === 'bigint'
    ? String(value)
    : textOfPrimitive(typeof value === 'symbol' ? NaN : parse(value as never));

const PLACEHOLDERS: Record<string, (rules: Rules, value: unknown) => string> = {
  '%s': asText,
  '%j': asJson,
  '%o': asJson,
  '%O': asJson,
  '%d': asNumber(Number),
  '%i': asNumber(parseInt),
  '%f': asNumber(parseFloat),
  // A style means nothing in a line.
  '%c': () => '',
};

/** Fills the placeholders with values that it takes from the list. An error for `%s` goes to `errors`. */
export function fillPlaceholders(
  rules: Rules,
  format: string,
  values: unknown[],
  errors: unknown[] = [],
): string {
  if (values.length === 0 || !format.includes('%')) return format;
  return format.replace(/%[sdifjoOc%]/g, (placeholder) => {
    if (placeholder === '%%') return '%';
    if (values.length === 0) return placeholder;
    const value = values.shift();
    if (placeholder === '%s' && isError(value)) errors.push(value);
    return String(attempt(() => PLACEHOLDERS[placeholder](rules, value)));
  });
}
