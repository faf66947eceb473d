// From the record that winston and the earlier formats have made (`info`) to its clean copy.
import type { LoggerHooks, Rules } from '../../engine/index.js';
import { isError, isPlainObject } from '../../values/kinds.js';
import type { Fields } from '../../values/objects.js';
import { cleanCopiedMessages, errorsIn, withCleanMessage, type FoundError } from '../copies.js';
import { redactUnder } from '../moves.js';
import { cleanRecord, cleanWithEssentials, fieldsOf } from '../record.js';
import { ESSENTIAL_KEYS, metadataOf } from './keys.js';
import { followMaskedFields, followMaskedMessage } from './masks.js';
import { splitInfo } from './split.js';

/** The steps, in their order: split off an instance, clean, and follow an earlier format's masks. */
export function convertInfo(rules: Rules, info: Fields): Fields {
  const fields = fieldsOf(info);
  const split = splitInfo(rules, info, fields);
  switch (split.kind) {
    case 'fields':
      return cleanLine(rules, split.line);
    case 'nested':
      return cleanLine(rules, split.line, split.key);
    case 'merged':
      return cleanAndMerge(rules, split.line, split.object);
    case 'error': {
      const { line, object, logged } = split;
      const clean = cleanAndMerge(rules, line, object, followMaskedMessage(logged.object, fields));
      if (object !== logged.object) followMaskedFields(rules, logged, fields, clean);
      return clean;
    }
  }
}

/** The errors in the line, and those that a format has taken out of it but not out of the metadata. */
function errorsFor(line: Fields): FoundError[] {
  const errors = Object.values(line).some(isError) ? errorsIn(line) : [];
  const metadata = metadataOf(line);
  if (isError(metadata)) return [...errors, [metadata, '']];
  if (!isPlainObject(metadata)) return errors;
  const takenOut = Object.keys(metadata).filter((key) => line[key] === undefined);
  return takenOut.length > 0 ? [...errors, ...errorsIn(metadata, takenOut)] : errors;
}

function cleanLine(rules: Rules, line: Fields, movedKey?: string): Fields {
  return cleanWithEssentials(rules, line, ESSENTIAL_KEYS, {
    editText: cleanCopiedMessages(rules, errorsFor(line)),
    extraRedaction: movedKey ? redactUnder(rules.redaction, [movedKey]) : undefined,
  });
}

/** The clean fields of `object`, and those of the line, which win. */
function cleanAndMerge(rules: Rules, line: Fields, object: Fields, hooks?: LoggerHooks): Fields {
  const cleanObject = cleanRecord(rules, object, hooks);
  if ('message' in line) line.message = withCleanMessage(line.message, object, () => cleanObject);
  const clean = cleanLine(rules, line);
  return { level: clean.level, message: '', ...cleanObject, ...clean };
}
