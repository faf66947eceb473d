// The arguments after the message, which a later `format.splat()` puts into the message or the record.
import { copyValue, type Rules } from '../../engine/index.js';
import { setField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isRawJSON } from '../../values/kinds.js';
import { lengthsOf, textOfCensor } from '../../values/markers.js';
import { isObject, type Fields } from '../../values/objects.js';
import { includesText, indexOfText } from '../../values/substrings.js';
import { SHORTEST_COPY } from '../copies.js';
import { fillPlaceholders } from '../placeholders.js';
import { convertField, isRecord, INSPECT } from '../record.js';
import { COST, spend, spendOnScan } from '../secrets/cost.js';
import { Search } from '../secrets/search.js';
import { SPLAT } from './keys.js';

const placeholdersIn = (text: unknown): number =>
  typeof text === 'string' && text.includes('%') ? (text.match(/%[sdifjoOc]/g)?.length ?? 0) : 0;

/** Whether an earlier `format.splat()` has filled it in, and its placeholders are parts of arguments. */
const isFilledIn = (message: string, given: unknown[]): boolean =>
  given.some((each) => placeholdersIn(each) && includesText(message, each as string));

/**
 * `'password=%s'` and its argument only show a secret together. So where redacting them apart would
 * give another message, this returns the record with the message filled in, less those arguments.
 */
export function withMessageFilledIn(rules: Rules, info: Fields): Fields {
  const { message, [SPLAT]: given } = info;
  if (typeof message !== 'string' || !Array.isArray(given) || !placeholdersIn(message)) return info;
  if (isFilledIn(message, given)) return info;

  const clean = (value: unknown) =>
    typeof value === 'string' ? String(convertField(rules, 'message', value)) : value;
  const rest = [...(given as unknown[])];
  const filled = fillPlaceholders(rules, message, rest);
  const apart = fillPlaceholders(rules, clean(message) as string, given.map(clean));
  return clean(filled) === apart ? info : { ...info, message: filled, [SPLAT]: rest };
}

/** Whether a format has moved a field of the metadata, as it is, into an object that it has made. */
const isMoved = (key: string, text: string, metadata: Fields, record: Fields): boolean =>
  Object.hasOwn(metadata, key) &&
  !Object.hasOwn(record, key) &&
  Object.keys(record).some((name) => {
    const made = !Object.hasOwn(metadata, name) && record[name];
    return isRecord(made) && Object.hasOwn(made, key) && writeData(made[key]) === text;
  });

/**
 * `format.splat()` assigns the enumerable fields of each argument that has no placeholder to the
 * record. It must not replace the level or the message. Nor may it bring back a field of the
 * `metadata` that winston has merged already, if an earlier format has masked, moved or deleted it.
 */
function keepFromSplat(
  argument: Fields,
  metadata: Fields | undefined,
  info: Fields,
  record: Fields,
): void {
  const printed = { ...argument };
  let hasMoved = false;
  for (const [key, field] of Object.entries(argument)) {
    const isSettled = metadata || key === 'level' || key === 'message';
    if (!isSettled || writeData(field) === writeData(record[key])) continue;
    const wasMoved = metadata && isMoved(key, writeData(field), metadata, record);
    // What the formats after ours do to each other is up to them.
    if (wasMoved && Object.hasOwn(info, key)) continue;
    Object.defineProperty(argument, key, { enumerable: false });
    if (wasMoved) hasMoved = true;
    else delete printed[key];
  }
  // A format that prints the arguments still shows the fields that were only moved.
  for (const method of hasMoved ? ['toJSON', INSPECT] : [])
    Object.defineProperty(argument, method, { value: () => printed, enumerable: false });
}

/** Tests whether a text is in `message` and not in `shown`. Past its budget, it says so of any text. */
function redactedBetween(message: string, shown: string, maxBytes: number) {
  const search = new Search(maxBytes);
  function isIn(whole: string, text: string): boolean {
    spend(COST.pass * whole.length);
    return indexOfText(whole, text, 0, spendOnScan) >= 0;
  }
  return (text: string): boolean =>
    search.isSpent || (search.pay(() => isIn(message, text) && !isIn(shown, text)) ?? true);
}

/** Whether a short text is in the message only by chance, as the `2` of `hunter2` is. */
function isThereByChance(text: string, message: string): boolean {
  const isWord = /^\w+$/.test(text) && text.length < SHORTEST_COPY;
  return isWord && !new RegExp(`\\b${text}\\b`).test(message);
}

/** After an earlier `format.splat()`, only the message can tell that an argument is a secret. */
function followMessage(
  rules: Rules,
  data: unknown,
  isRedacted: (text: string) => boolean,
  least = 1,
): unknown {
  if (isObject(data) && !isRawJSON(data)) {
    for (const [key, field] of Object.entries(data))
      setField(data, key, followMessage(rules, field, isRedacted, SHORTEST_COPY));
    return data;
  }
  const text = typeof data === 'string' || typeof data === 'number' ? String(data) : '';
  return text.length >= least && isRedacted(text) ? textOfCensor(rules.censor) : data;
}

/** `given` is the record as it came to us, and `info` is that with its message filled in. */
function cleanArguments(rules: Rules, given: Fields, info: Fields, record: Fields): unknown[] {
  const placeholders = placeholdersIn(record.message);
  const message = typeof given.message === 'string' ? given.message : '';
  const shown = typeof record.message === 'string' ? record.message : '';
  const wasRedacted = given === info && !message.startsWith(shown.slice(0, lengthsOf(shown).kept));
  const isRedacted = wasRedacted && redactedBetween(message, shown, rules.maxBytes);
  const all = info[SPLAT] as unknown[];
  // These arguments still wait for their placeholders.
  const waiting = wasRedacted && !isFilledIn(message, all) ? placeholders : 0;
  return all.map((argument, index) => {
    const copy = copyValue(rules, argument);
    const isSecret = (text: string) =>
      !!isRedacted && isRedacted(text) && !(index < waiting && isThereByChance(text, message));
    const clean = isRedacted ? followMessage(rules, copy, isSecret) : copy;
    // winston merges the first argument, unless the message had a placeholder.
    const metadata = index === 0 && given === info ? (Object(argument) as Fields) : undefined;
    if (index >= placeholders && isRecord(clean)) keepFromSplat(clean, metadata, info, record);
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
