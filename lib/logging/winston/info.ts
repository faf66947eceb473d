// From the record that winston and the earlier formats have made (`info`) to its clean copy.
import { textOfCensor, type Rules } from '../../engine/index.js';
import { isError, isPlainObject, kindOf } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { hasFrames } from '../../values/failures.js';
import { toJSONOf } from '../../values/to-json.js';
import { hiddenStrings, hideCopies } from '../copies.js';
import { isMergeable, sourcesOfValue, splitRecord, type Logged } from '../instances.js';
import { redactMovedAtRoot } from '../moves.js';
import {
  asRecord,
  attempt,
  cleanCopy,
  fieldsOf,
  restoreEssentials,
  withCleanMessage,
  type Surround,
} from '../record.js';
import { MESSAGE, SPLAT } from './symbols.js';

/** The fields that belong to the line and survive every limit. The last two select its handlers. */
export const ESSENTIAL_KEYS = ['level', 'message', 'timestamp', 'exception', 'rejection'];

const essentialsOf = (fields: Fields): Fields =>
  Object.fromEntries(
    ESSENTIAL_KEYS.filter((key) => key in fields).map((key) => [key, fields[key]]),
  );

function convertFields(rules: Rules, fields: Fields, surround?: Surround): Fields {
  const clean = asRecord(cleanCopy(rules, fields, surround));
  restoreEssentials(rules, fields, clean, ESSENTIAL_KEYS);
  return clean;
}

/** Writes the fields of `object` beside those of the line. */
function convertBeside(rules: Rules, fields: Fields, object: Fields): Fields {
  const cleanObject = asRecord(cleanCopy(rules, object));
  if ('message' in fields)
    fields.message = withCleanMessage(fields.message, object, () => cleanObject);
  const clean = convertFields(rules, fields);
  return { level: clean.level, message: '', ...cleanObject, ...clean };
}

/** `log.info(object)` uses the object as the record: it sets `level` on it, and then the rest. */
function addedTo(info: Fields): Fields {
  const fields = fieldsOf(info);
  const keys = Object.keys(fields);
  const start = keys.indexOf('level');
  const hadOwnLevel = start < 0 || (!isError(info) && start < keys.indexOf('message'));
  const added = hadOwnLevel ? [] : keys.slice(start).filter((key) => key !== 'toJSON');
  return { ...Object.fromEntries(added.map((key) => [key, fields[key]])), ...essentialsOf(info) };
}

/** The metadata of `log.info('text', metadata)`, if it is not mergeable and winston has merged it. */
function metadataIn(rules: Rules, fields: Fields): Logged | undefined {
  const splat = fields[SPLAT];
  const object: unknown = Array.isArray(splat) ? splat[0] : undefined;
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

  const lineFields = essentialsOf(fields);
  // winston appends the object's message to the line's, so a format that masks one masks both.
  if (!isError(object) && !String(fields.message).includes(String(own.message)))
    delete lineFields.message;
  return { object, own, lineFields };
}

function convertWithMetadata(rules: Rules, fields: Fields, logged: Logged): Fields {
  const { others, object } = splitRecord(logged, fields);
  Object.assign(others, essentialsOf(fields));
  if (!isError(logged.object)) {
    // What the `toJSON` of a literal returns is a record like any other.
    if (isPlainObject(object)) return convertBeside(rules, others, object);
    if (object) others.value = object;
    return convertFields(rules, others, {
      extraRedaction: redactMovedAtRoot(rules.redaction, sourcesOfValue),
    });
  }
  if (object === logged.object) return convertBeside(rules, others, object);

  // Only the original error knows which secrets its message quotes.
  const cleanError = cleanCopy(rules, logged.object);
  const clean = convertBeside(rules, others, object ?? { stack: fields.stack });
  for (const key of ['message', 'stack']) {
    if (key in clean) clean[key] = withCleanMessage(clean[key], logged.object, () => cleanError);
  }
  const [before, after] = [logged.own, fields].map((each) => cleanCopy(rules, each));
  const hidden = new Set(hiddenStrings(before, after));
  for (const shown of hiddenStrings(after, undefined)) hidden.delete(shown);
  hideCopies(clean, hidden, textOfCensor(rules.censor));
  return clean;
}

export function convertInfo(rules: Rules, info: Fields): Fields {
  if (isError(info)) return convertBeside(rules, addedTo(info), info);
  const fields = fieldsOf(info);
  const logged = attempt(() => metadataIn(rules, fields)) as Logged | string | undefined;
  if (typeof logged === 'object') return convertWithMetadata(rules, fields, logged);
  if (testSafely(toJSONOf, info)) return convertBeside(rules, addedTo(info), info);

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
