// The message of a console call: its format, with the placeholders filled, and its other primitives.
import { writeData, type Rules } from '../../engine/index.js';
import { isObject, tagOf } from '../../values/objects.js';
import { attempt, convert } from '../record.js';

export const isPrimitive = (value: unknown): boolean => Object(value) !== value;

const textOfPrimitive = (value: unknown): string => (Object.is(value, -0) ? '-0' : String(value));

function asText(rules: Rules, value: unknown): string {
  if (isPrimitive(value)) return textOfPrimitive(value);
  const data = convert(rules, value);
  if (!isObject(data)) return String(data);
  // As in Node, an instance with a `toString` of its own is shown by that, which may be a mask.
  const isInstance = tagOf(value) === '[object Object]' && 'toString' in (value as object);
  const own = isInstance && ''.concat(value as string);
  return own && own !== '[object Object]' ? own : writeData(data);
}

const asJson = (rules: Rules, value: unknown): string =>
  String(writeData(typeof value === 'string' ? value : convert(rules, value)));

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

/** Fills the placeholders from the start of `values`, and takes those that it uses out of the list. */
export function fillFormat(rules: Rules, format: string, values: unknown[]): string {
  if (values.length === 0 || !format.includes('%')) return format;
  return format.replace(/%[sdifjoOc%]/g, (placeholder) => {
    if (placeholder === '%%') return '%';
    if (values.length === 0) return placeholder;
    const value = values.shift();
    return String(attempt(() => PLACEHOLDERS[placeholder](rules, value)));
  });
}

/** In `console.log('token', token)` the value follows its name as in a list, and is judged as there. */
export function textAfter(rules: Rules, previous: unknown, value: unknown): string {
  const text = textOfPrimitive(value);
  const mayBePair =
    typeof previous === 'string' &&
    /^[\w.-]{1,100}$/.test(previous) &&
    rules.scope.key(previous) &&
    !/\s/.test(text);
  const pair = mayBePair && convert({ ...rules, maxItems: 2 }, [previous, value]);
  return Array.isArray(pair) && typeof pair[1] === 'string' ? pair[1] : text;
}
