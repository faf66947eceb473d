import { compileRules, writeData, type Rules } from '../../engine/index.js';
import { checkSpace } from '../../options/check-options.js';
import { checkOptions } from '../../options/checks.js';
import type { StringifyOptions } from '../../options/types.js';
import { isError } from '../../values/kinds.js';
import type { Fields } from '../../values/objects.js';
import { hasFrames } from '../../values/stacks.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { gatherUnderValue, isUntouched, sourcesOfValue, underMasks } from '../instances.js';
import {
  asRecord,
  attempt,
  convert,
  fieldsOf,
  restoreEssentials,
  withCleanMessage,
  writeRecord,
  type Surround,
} from '../record.js';
import { addedToError, originalIn, type Original } from './parts.js';
import { LEVEL, MESSAGE, SPLAT } from './symbols.js';

/** The fields that survive every limit. The last two send a record to its handlers. */
const ESSENTIAL_KEYS = ['level', 'message', 'timestamp', 'exception', 'rejection'];

function convertFields(rules: Rules, fields: Fields, surround?: Surround): Fields {
  const clean = asRecord(convert(rules, fields, surround));
  restoreEssentials(rules, fields, clean, ESSENTIAL_KEYS);
  return clean;
}

const without = (fields: Fields, others: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([key]) => !Object.hasOwn(others, key)));

/** An error's fields stand beside the others. */
function convertBeside(rules: Rules, fields: Fields, error: Fields, cleanError: Fields): Fields {
  if ('message' in fields)
    fields.message = withCleanMessage(fields.message, error, () => cleanError);
  const clean = convertFields(rules, fields);
  return { level: clean.level, message: '', ...cleanError, ...clean };
}

/** The record as earlier formats left it is the truth, and the original only adds to it. */
function convertWithOriginal(rules: Rules, fields: Fields, { object, copied }: Original): Fields {
  const others = without(fields, copied);
  const surround = { sourcesOf: sourcesOfValue };
  if (isUntouched(copied, fields)) {
    return isError(object)
      ? convertBeside(rules, others, object, asRecord(convert(rules, object)))
      : convertFields(rules, { ...others, value: object }, surround);
  }
  const before = asRecord(convert(rules, copied));
  const after = asRecord(convert(rules, without(fields, others)));
  if (isError(object)) {
    const cleanError = asRecord(convert(rules, object));
    others.message = withCleanMessage(others.message, object, () => cleanError);
    return convertBeside(rules, others, {}, asRecord(underMasks(rules, cleanError, before, after)));
  }
  const { value, ...clean } = convertFields(rules, { ...others, value: object }, surround);
  const record = { ...after, ...clean };
  gatherUnderValue(record, underMasks(rules, value, before, after), before, after);
  return record;
}

function convertInfo(rules: Rules, info: Fields): Fields {
  if (isError(info))
    return convertBeside(rules, addedToError(info), info, asRecord(convert(rules, info)));
  const fields = fieldsOf(info);
  // It would stand for the whole record, `level` and all.
  if (typeof fields.toJSON === 'function') delete fields.toJSON;
  const original = attempt(() => originalIn(rules, info)) as Original | string | undefined;
  if (typeof original === 'object') return convertWithOriginal(rules, fields, original);

  // A child logger and `format.errors()` leave only a copy of an error's fields.
  const { stack } = fields;
  if (hasFrames(stack) || (MESSAGE in fields && fields[MESSAGE] === fields.message)) {
    const name = hasFrames(stack) ? /^\w*(?:Error|Exception)\b/.exec(stack)?.[0] : undefined;
    if (name && !('error' in fields)) fields.name ??= name;
    // Even without a value, the key says that these are an error's fields.
    fields.stack = rules.errorStack ? stack : undefined;
  }
  return convertFields(rules, fields);
}

/** Few formats read the arguments, so they are converted only for one that does. */
function addArguments(record: Fields, splat: unknown[], rules: Rules): void {
  let clean: unknown;
  Object.defineProperty(record, SPLAT, {
    get: () => (clean ??= splat.map((each) => convert(rules, each))),
    set: (value: unknown) => (clean = value),
    enumerable: true,
    configurable: true,
  });
}

/**
 * Returns a winston format that stands where `format.json()` stood, and follows
 * `forLogging(options)`. Later formats and transports get a clean copy of the record.
 *
 * @example
 * winston.createLogger({ format: winstonFormat(), transports: [new winston.transports.Console()] });
 */
export function winstonFormat(options: LoggingOptions & StringifyOptions = {}): {
  transform<Info extends { level: string }>(info: Info): Info;
} {
  checkOptions(options, { ...loggingChecks(), space: checkSpace });
  const rules = compileRules(forLogging(options));
  const { space } = options;

  return {
    transform<Info>(given: Info) {
      const info = given as Fields;
      const { record, text } = writeRecord(
        convertInfo(rules, info),
        ESSENTIAL_KEYS,
        rules.maxBytes,
      );
      record[MESSAGE] = space === undefined ? text : writeData(record, space);
      record[LEVEL] = info[LEVEL] ?? info.level;
      if (Array.isArray(info[SPLAT])) addArguments(record, info[SPLAT], rules);
      return record as Info;
    },
  };
}
