// From the record that winston and the earlier formats have made (`info`) to its clean copy.
import { textOfCensor, type LoggerHooks, type Rules } from '../../engine/index.js';
import { hasFrames } from '../../values/failures.js';
import { isError, isPlainObject, kindOf } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { toJSONOf } from '../../values/to-json.js';
import {
  cleanCopiedMessages,
  errorsIn,
  redactCopies,
  redactedStrings,
  SHORTEST_COPY,
  withCleanMessage,
} from '../copies.js';
import { isMergeable, splitRecord, type Logged } from '../instances.js';
import { redactUnder } from '../moves.js';
import { attempt, cleanRecord, cleanWithEssentials, fieldsOf, pick } from '../record.js';
import { SPLAT } from './arguments.js';

/** The key of the text that a transport writes. */
export const MESSAGE = Symbol.for('message');

/** The fields that belong to the line and survive every limit. The last two select its handlers. */
export const ESSENTIAL_KEYS = ['level', 'message', 'timestamp', 'exception', 'rejection'];

const metadataOf = ({ [SPLAT]: given }: Fields): unknown =>
  Array.isArray(given) ? given[0] : undefined;

/** `movedKey` holds the logged object, where the paths in `redact` start too. */
function convertFields(rules: Rules, fields: Fields, movedKey?: string): Fields {
  // A format may have taken an error out of the record, which is then still in the metadata.
  const metadata = metadataOf(fields);
  const errors = Object.values(fields).some(isError) ? errorsIn(fields) : [];
  if (isError(metadata)) errors.push([metadata, '']);
  else if (isPlainObject(metadata))
    errors.push(
      ...errorsIn(
        metadata,
        Object.keys(metadata).filter((key) => fields[key] === undefined),
      ),
    );
  return cleanWithEssentials(rules, fields, ESSENTIAL_KEYS, {
    editText: cleanCopiedMessages(rules, errors),
    extraRedaction: movedKey ? redactUnder(rules.redaction, [movedKey]) : undefined,
  });
}

/** Writes the fields of `object` beside those of the line. */
function convertBeside(
  rules: Rules,
  fields: Fields,
  object: Fields,
  options?: LoggerHooks,
): Fields {
  const cleanObject = cleanRecord(rules, object, options);
  if ('message' in fields)
    fields.message = withCleanMessage(fields.message, object, () => cleanObject);
  const clean = convertFields(rules, fields);
  return { level: clean.level, message: '', ...cleanObject, ...clean };
}

/** A child logger and `format.errors()` leave only a copy of an error's fields. */
const hasFieldsOfError = (fields: Fields): boolean =>
  hasFrames(fields.stack) || (MESSAGE in fields && fields[MESSAGE] === fields.message);

/** `log.info(object)` uses the object as the record: it sets `level` on it, and then the rest. */
function addedTo(info: Fields, fields: Fields): Fields {
  const keys = Object.keys(fields);
  const start = keys.indexOf('level');
  let added = start < 0 ? [] : keys.slice(start).filter((key) => key !== 'toJSON');
  if (!isError(info) && start < keys.indexOf('message')) {
    // The object had a level of its own, unless its message came later, as in the copy of an error.
    const isCopy = hasFieldsOfError(fields) && keys.slice(0, start).includes('toJSON');
    added = isCopy
      ? added.slice(
          0,
          added.findIndex((key) => key === 'message' || key === 'stack'),
        )
      : [];
  }
  return { ...pick(fields, added), ...pick(info, ESSENTIAL_KEYS) };
}

/** The metadata of `log.info('text', metadata)`, if it is not mergeable and winston has merged it. */
function mergedMetadata(rules: Rules, fields: Fields): Logged | undefined {
  const object = metadataOf(fields);
  if (!isObject(object) || isMergeable(rules, object)) return undefined;
  const own = fieldsOf(object);
  if (isError(object))
    Object.assign(own, { stack: object.stack }, object.cause && { cause: object.cause });

  // A placeholder in the message may have taken it instead.
  const keys = Object.keys(own).filter((key) => key !== 'level' && key !== 'message');
  const isMerged = isError(object)
    ? 'stack' in fields || !own.stack
    : ('value' in own || !('value' in fields)) &&
      (keys.length > 0
        ? keys.some((key) => key in fields)
        : ['Map', 'Set'].includes(kindOf(object)));
  if (!isMerged) return undefined;

  const lineFields = pick(fields, ESSENTIAL_KEYS);
  // winston appends the object's message to the line's, so a format that masks one masks both.
  if (!isError(object) && !String(fields.message).includes(String(own.message)))
    delete lineFields.message;
  return { object, own, lineFields };
}

function convertWithMetadata(rules: Rules, fields: Fields, logged: Logged): Fields {
  const { others, object } = splitRecord(logged, fields);
  Object.assign(others, pick(fields, ESSENTIAL_KEYS));
  if (!isError(logged.object)) {
    // What the `toJSON` of a plain object returns is a record like any other.
    if (isPlainObject(object)) return convertBeside(rules, others, object);
    if (object) others.value = object;
    return convertFields(rules, others, 'value');
  }
  // If a format has masked the error's message in the line's, the error repeats the masked one.
  // The stack is a field of its own, for the format to mask or to leave.
  const error = logged.object;
  const isMasked = !String(fields.message).includes(String(attempt(() => error.message)));
  const editText = (text: string) =>
    text === fields.stack ? text : withCleanMessage(text, error, () => fields, SHORTEST_COPY);
  const clean = convertBeside(
    rules,
    others,
    object ?? { stack: fields.stack },
    isMasked ? { editText } : undefined,
  );
  if (object === error) return clean;

  // Only the original error knows which secrets its message quotes.
  const [cleanError, before, after] = [error, logged.own, fields].map((each) =>
    cleanRecord(rules, each),
  );
  for (const key of ['message', 'stack']) {
    if (key in clean) clean[key] = withCleanMessage(clean[key], error, () => cleanError);
  }
  const masked = new Set(redactedStrings(before, after));
  for (const shown of redactedStrings(after, undefined)) masked.delete(shown);
  redactCopies(clean, masked, textOfCensor(rules.censor));
  return clean;
}

export function convertInfo(rules: Rules, info: Fields): Fields {
  const fields = fieldsOf(info);
  const logged = !isError(info) && attempt(() => mergedMetadata(rules, fields));
  if (isObject(logged)) return convertWithMetadata(rules, fields, logged as unknown as Logged);
  if (isError(info) || testSafely(toJSONOf, info))
    return convertBeside(rules, addedTo(info, fields), info);

  if (hasFieldsOfError(fields)) {
    const { stack } = fields;
    const name = hasFrames(stack) ? /^\w*(?:Error|Exception)\b/.exec(stack)?.[0] : undefined;
    if (name && !('error' in fields)) fields.name ??= name;
    // Even without a value, the key says that these are an error's fields.
    fields.stack = rules.errorStack ? stack : undefined;
  }
  // winston moves an object without a message under `message`.
  return convertFields(rules, fields, isObject(fields.message) ? 'message' : undefined);
}
