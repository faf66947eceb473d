// The message of a console call: its format, with the placeholders filled, and its other primitives.
import { copyValue, isPlainKey, type Rules } from '../../engine/index.js';
import { isError } from '../../values/kinds.js';
import { textOfCensor } from '../../values/markers.js';
import { isPrimitive } from '../../values/objects.js';
import { fillPlaceholders, textOfPrimitive } from '../placeholders.js';
import { singularOf } from '../secrets/names/built-in.js';

// eslint-disable-next-line no-control-regex -- A terminal's code starts with ESC.
const COLOUR_CODE = /\x1b\[[\d;:]*[mK]/g;

/** In `console.log('token', token)` the value follows its name as in a list, and is judged as there. */
function textAfter(rules: Rules, previous: string, value: unknown): string {
  const text = textOfPrimitive(value);
  const mayBePair =
    /^[\w.-]{1,100}$/.test(previous) && !isPlainKey(rules, previous) && !/\s/.test(text);
  const pair = mayBePair && copyValue({ ...rules, maxItems: 2 }, [previous, value]);
  return Array.isArray(pair) && typeof pair[1] === 'string' ? pair[1] : text;
}

/** Whether a text such as `Cookies:` is only a name, after which an object in text would be redacted. */
function isSecretLabel(rules: Rules, text: string): boolean {
  function isSecret(name: string): boolean {
    const sample = !isPlainKey(rules, name) && `${name}: { a: 1 }`;
    const call = { rules, filterState: undefined };
    return !!sample && rules.filter?.cleanText(call, undefined, '', sample) !== sample;
  }
  const name = /^((?:API )?[\w.-]{1,100}) ?[:=]? ?$/i.exec(text)?.[1];
  // A field called `tokens` is mostly a count, but an object after that label is not.
  return !!name && (isSecret(name) || isSecret(singularOf(name)));
}

const withoutColours = (text: string): string =>
  text.includes('\x1b') ? text.replace(COLOUR_CODE, '') : text;

/** The words of the message, and the objects that are no part of it. */
export function splitArguments(rules: Rules, input: readonly unknown[]) {
  const values = [...input];
  const objects: unknown[] = [];
  const words: string[] = [];
  // As in Node, only the first argument can be a format.
  let previous =
    typeof input[0] === 'string'
      ? fillPlaceholders(rules, values.shift() as string, values, objects)
      : undefined;
  if (previous !== undefined) words.push((previous = withoutColours(previous)));
  for (const value of values) {
    if (isPrimitive(value)) words.push(withoutColours(textAfter(rules, previous ?? '', value)));
    else if (previous && isSecretLabel(rules, previous) && !isError(value))
      words.push(textOfCensor(rules.censor));
    else objects.push(value);
    previous = typeof value === 'string' ? words.at(-1) : undefined;
  }
  return { words, objects };
}
