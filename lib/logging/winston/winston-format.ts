import { compileRules } from '../../engine/index.js';
import { checkSpace } from '../../options/check-options.js';
import { checkOptions } from '../../options/checks.js';
import type { StringifyOptions } from '../../options/types.js';
import { writeData } from '../../values/json-text.js';
import type { Fields } from '../../values/objects.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { writeRecord } from '../record.js';
import { addArguments, withMessageFilledIn } from './arguments.js';
import { convertInfo } from './info.js';
import { ESSENTIAL_KEYS, LEVEL, MESSAGE, SPLAT } from './keys.js';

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
      const info = withMessageFilledIn(rules, given as Fields);
      const { record, text } = writeRecord(rules, convertInfo(rules, info), ESSENTIAL_KEYS);
      record[MESSAGE] = space === undefined ? text : writeData(record, space);
      record[LEVEL] = info[LEVEL] ?? info.level;
      if (Array.isArray(info[SPLAT])) addArguments(rules, given as Fields, info, record);
      for (const key of Object.getOwnPropertySymbols(info)) {
        // These are not redacted, so they are not enumerable: `prettyPrint` would print them.
        if (!(key in record))
          Object.defineProperty(record, key, { value: info[key], writable: true });
      }
      return record as Info;
    },
  };
}
