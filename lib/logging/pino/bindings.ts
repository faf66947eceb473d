// Bindings are converted once, when they are set, and kept as text.
import { writeData } from '../../engine/index.js';
import type { Fields } from '../../values/objects.js';
import { parseWithDigits } from '../digits.js';
import { asRecord, cleanCopy } from '../record.js';
import { convertFields } from './fields.js';
import { get, set, type Logger } from './internals.js';
import { settingsOf, stateOf } from './state.js';
import { asMergeObject, noteLogged, runFormatter } from './steps.js';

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
  keepBindings(logger, writeFields(asRecord(cleanCopy(rules, bindings))));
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
  const logged = noteLogged(rules, given, () => true);
  const record = runFormatter(format, given, logged);
  const clean = convertFields({ ...settingsOf(logger), errorKey: 'err' }, record, logged);
  for (const key of RESERVED_KEYS) if (key in clean) delete clean[key];
  keepBindings(logger, bindingsOf(logger) + writeFields(clean));
}
