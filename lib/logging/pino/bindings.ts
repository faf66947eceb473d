// Bindings are converted once, when they are set, and kept as text.
import { writeData } from '../../values/json-text.js';
import type { Fields } from '../../values/objects.js';
import { includesText } from '../../values/substrings.js';
import { parseWithDigits } from '../digits.js';
import { cleanRecord } from '../record.js';
import { convertFields } from './fields.js';
import { get, set, type Logger } from './internals.js';
import { asMergeObject, LogCall } from './log-call.js';
import { settingsOf, stateOf } from './state.js';

/** The text of a logger's bindings, as we last left it. */
const CLEAN_BINDINGS = Symbol.for('smart-replacer.pino.bindings');

/** pino takes these for options, and does not write them. */
const RESERVED_KEYS = ['level', 'serializers', 'formatters', 'customLevels'];

/** Clean fields in the form in which pino keeps them: each after a comma. */
export function writeFields(clean: Fields): string {
  const text = writeData(clean);
  return text === '{}' ? '' : `,${text.slice(1, -1)}`;
}

function keepBindings(logger: Logger, text: string): void {
  set(logger, stateOf(logger).slots.chindings, text);
  logger[CLEAN_BINDINGS] = text;
}

/** pino writes a BigInt as a number, whose digits parsing would change. */
const readNumber = (digits: string): string | number =>
  /^-?\d{16,}$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);

/** Cleans what pino had turned into text before we came: `base`, and an earlier child's bindings. */
export function cleanEarlierBindings(logger: Logger): void {
  const { slots, rules } = stateOf(logger);
  const bindings = parseWithDigits(`{${get(logger, slots.chindings).slice(1)}}`, readNumber);
  keepBindings(logger, writeFields(cleanRecord(rules, bindings)));
}

export function bindingsOf(logger: Logger): string {
  const { chindings } = stateOf(logger).slots;
  if (logger[chindings] !== logger[CLEAN_BINDINGS]) cleanEarlierBindings(logger);
  return logger[CLEAN_BINDINGS] as string;
}

export function addBindings(logger: Logger, bindings: unknown): void {
  const { slots, rules, errorKey } = stateOf(logger);
  const format = get(logger, slots.formatters).bindings;
  const given = asMergeObject(bindings, errorKey);
  const logCall = new LogCall(rules, given, () => true);
  const { fields } = convertFields(
    { ...settingsOf(logger), errorKey: 'err' },
    given,
    logCall,
    format,
  );
  const earlier = bindingsOf(logger);
  // pino-http binds its `customProps` again, unless it finds their unredacted text in the bindings.
  const mayRepeat = Object.keys(fields).some((key) => includesText(earlier, `,${writeData(key)}:`));
  const bound = mayRepeat ? (JSON.parse(`{${earlier.slice(1)}}`) as Fields) : {};
  for (const key of Object.keys(fields)) {
    if (
      RESERVED_KEYS.includes(key) ||
      (mayRepeat && writeData(bound[key]) === writeData(fields[key]))
    )
      delete fields[key];
  }
  keepBindings(logger, earlier + writeFields(fields));
}
