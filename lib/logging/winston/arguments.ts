// The arguments after the message, which a later `format.splat()` puts into the message or the record.
import { copyValue, type Rules } from '../../engine/index.js';
import { setField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isRawJSON } from '../../values/kinds.js';
import { lengthsOf, textOfCensor } from '../../values/markers.js';
import { isObject, type Fields } from '../../values/objects.js';
import { SHORTEST_COPY } from '../copies.js';
import { fillPlaceholders } from '../placeholders.js';
import { convertField, isRecord } from '../record.js';
import { SPLAT } from './keys.js';

const placeholdersIn = (text: unknown): number =>
  typeof text === 'string' && text.includes('%') ? (text.match(/%[sdifjoOc]/g)?.length ?? 0) : 0;

/**
 * `'password=%s'` and its argument only show a secret together. So where redacting them apart would
 * give another message, this returns the record with the message filled in, less those arguments.
 */
export function withMessageFilledIn(rules: Rules, info: Fields): Fields {
  const { message, [SPLAT]: given } = info;
  if (typeof message !== 'string' || !Array.isArray(given) || !placeholdersIn(message)) return info;
  // An earlier `format.splat()` has filled it in, and the placeholder is a part of an argument.
  if (given.some((each) => placeholdersIn(each) && message.includes(each as string))) return info;

  const clean = (value: unknown) =>
    typeof value === 'string' ? String(convertField(rules, 'message', value)) : value;
  const rest = [...(given as unknown[])];
  const filled = fillPlaceholders(rules, message, rest);
  const apart = fillPlaceholders(rules, clean(message) as string, given.map(clean));
  return clean(filled) === apart ? info : { ...info, message: filled, [SPLAT]: rest };
}

/** Where the record has a field of the metadata: at the top, or in an object that a format has made. */
function holderOf(key: string, metadata: Fields, record: Fields): Fields | undefined {
  if (Object.hasOwn(record, key) || !Object.hasOwn(metadata, key)) return record;
  const made = Object.keys(record).filter((name) => !Object.hasOwn(metadata, name));
  return made
    .map((name) => record[name])
    .filter(isRecord)
    .find((each) => Object.hasOwn(each, key));
}

/**
 * `format.splat()` assigns the enumerable fields of each argument that has no placeholder to the
 * record. It must not replace the level or the message. Nor may it bring back a field of the
 * `metadata` that winston has merged already, if an earlier format has masked or deleted that since.
 */
function keepFromSplat(argument: Fields, metadata: Fields | undefined, record: Fields): void {
  for (const [key, field] of Object.entries(argument)) {
    const holder = metadata ? holderOf(key, metadata, record) : record;
    const isSettled = metadata || key === 'level' || key === 'message';
    if (isSettled && writeData(field) !== writeData(holder?.[key]))
      Object.defineProperty(argument, key, { enumerable: false });
  }
}

/** After an earlier `format.splat()`, only the message can tell that an argument is a secret. */
function followMessage(
  rules: Rules,
  data: unknown,
  message: string,
  shown: string,
  least = 1,
): unknown {
  if (isObject(data) && !isRawJSON(data)) {
    for (const [key, field] of Object.entries(data))
      setField(data, key, followMessage(rules, field, message, shown, SHORTEST_COPY));
    return data;
  }
  const text = typeof data === 'string' || typeof data === 'number' ? String(data) : '';
  const isRedacted = text.length >= least && message.includes(text) && !shown.includes(text);
  return isRedacted ? textOfCensor(rules.censor) : data;
}

/** `given` is the record as it came to us, and `info` is that with its message filled in. */
function cleanArguments(rules: Rules, given: Fields, info: Fields, record: Fields): unknown[] {
  const placeholders = placeholdersIn(record.message);
  const message = typeof given.message === 'string' ? given.message : '';
  const shown = typeof record.message === 'string' ? record.message : '';
  const wasRedacted = given === info && !message.startsWith(shown.slice(0, lengthsOf(shown).kept));
  return (info[SPLAT] as unknown[]).map((argument, index) => {
    const copy = copyValue(rules, argument);
    const clean = wasRedacted ? followMessage(rules, copy, message, shown) : copy;
    // winston merges the first argument, unless the message had a placeholder.
    const metadata = index === 0 && given === info ? (Object(argument) as Fields) : undefined;
    if (index >= placeholders && isRecord(clean)) keepFromSplat(clean, metadata, record);
    return clean;
  });
}

/** Few formats read the arguments, so they are converted only for one that does. */
export function addArguments(rules: Rules, given: Fields, info: Fields, record: Fields): void {
  let clean: unknown;
  Object.defineProperty(record, SPLAT, {
    get: () => (clean ??= cleanArguments(rules, given, info, record)),
    set: (value: unknown) => (clean = value),
    enumerable: true,
    configurable: true,
  });
}
