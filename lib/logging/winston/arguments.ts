// The arguments after the message, which a later `format.splat()` puts into the message or the record.
import { copyValue, type Rules } from '../../engine/index.js';
import { writeData } from '../../values/json-text.js';
import type { Fields } from '../../values/objects.js';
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

/** `format.splat()` assigns the enumerable fields of each argument that has no placeholder to the record. */
function cleanArguments(rules: Rules, given: unknown[], record: Fields): unknown[] {
  const placeholders = placeholdersIn(record.message);
  return given.map((argument, index) => {
    const clean = copyValue(rules, argument);
    if (index < placeholders || !isRecord(clean)) return clean;
    for (const [key, field] of Object.entries(clean)) {
      // winston has merged the first one already, and an earlier format may have changed that since.
      const isSettled = index === 0 || key === 'level' || key === 'message';
      if (isSettled && writeData(field) !== writeData(record[key]))
        Object.defineProperty(clean, key, { enumerable: false });
    }
    return clean;
  });
}

/** Few formats read the arguments, so they are converted only for one that does. */
export function addArguments(rules: Rules, given: unknown[], record: Fields): void {
  let clean: unknown;
  Object.defineProperty(record, SPLAT, {
    get: () => (clean ??= cleanArguments(rules, given, record)),
    set: (value: unknown) => (clean = value),
    enumerable: true,
    configurable: true,
  });
}
