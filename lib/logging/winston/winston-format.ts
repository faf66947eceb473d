import { compileRules, writeData, type Rules } from '../../engine/index.js';
import { checkSpace } from '../../options/check-options.js';
import { checkOptions } from '../../options/checks.js';
import type { StringifyOptions } from '../../options/types.js';
import type { Fields } from '../../values/objects.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { cleanCopy, writeRecord } from '../record.js';
import { convertInfo, ESSENTIAL_KEYS } from './info.js';
import { LEVEL, MESSAGE, SPLAT } from './symbols.js';

/** Few formats read the arguments, so they are converted only for one that does. */
function addArguments(record: Fields, splat: unknown[], rules: Rules): void {
  let clean: unknown;
  Object.defineProperty(record, SPLAT, {
    get: () => (clean ??= splat.map((each) => cleanCopy(rules, each))),
    set: (value: unknown) => (clean = value),
    enumerable: true,
    configurable: true,
  });
}

/**
 * Returns a winston format to use in place of `format.json()`, which follows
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
