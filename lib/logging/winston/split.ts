// winston merges a logged error or instance into its record. This takes it out again.
import type { Rules } from '../../engine/index.js';
import { hasFrames } from '../../values/failures.js';
import { isError, isPlainObject, kindOf } from '../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { includesText } from '../../values/substrings.js';
import { toJSONOf } from '../../values/to-json.js';
import { isMergeable, splitRecord, type LoggedInstance } from '../instances.js';
import { attempt, fieldsOf, pick } from '../record.js';
import { applyErrorStack } from '../stacks.js';
import { ESSENTIAL_KEYS, MESSAGE, metadataOf } from './keys.js';

/** A record's `line`, which holds the fields that belong to the line, and what else was logged. */
type SplitInfo = { readonly line: Fields } & (
  | { readonly kind: 'fields' }
  /** An object that `line` holds under `key`. The paths in `redact` start there too. */
  | { readonly kind: 'nested'; readonly key: string }
  /** An object whose converted fields are written beside those of the line. */
  | { readonly kind: 'merged'; readonly object: Fields }
  /** The same for an error as metadata. `object` is a copy if an earlier format has masked a field. */
  | { readonly kind: 'error'; readonly object: Fields; readonly logged: LoggedInstance }
);

/** A child logger and `format.errors()` leave only a copy of an error's fields. */
const hasFieldsOfError = (fields: Fields): boolean =>
  hasFrames(fields.stack) || (MESSAGE in fields && fields[MESSAGE] === fields.message);

/** The fields that winston has added to the object of `log.info(object)`: `level`, and those after it. */
function fieldsAddedTo(info: Fields, fields: Fields): Fields {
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
function mergedMetadata(rules: Rules, fields: Fields): LoggedInstance | undefined {
  const object = metadataOf(fields);
  if (!isObject(object) || isMergeable(rules, object)) return undefined;
  const ownFields = fieldsOf(object);
  if (isError(object))
    Object.assign(ownFields, { stack: object.stack }, object.cause && { cause: object.cause });

  // A placeholder in the message may have taken it instead.
  const keys = Object.keys(ownFields).filter((key) => key !== 'level' && key !== 'message');
  const isMerged = isError(object)
    ? 'stack' in fields || !ownFields.stack
    : ('value' in ownFields || !('value' in fields)) &&
      (keys.length > 0
        ? keys.some((key) => key in fields)
        : ['Map', 'Set'].includes(kindOf(object)));
  if (!isMerged) return undefined;

  const lineFields = pick(fields, ESSENTIAL_KEYS);
  // winston appends the object's message to the line's, so a format that masks one masks both.
  if (!isError(object) && !includesText(String(fields.message), String(ownFields.message)))
    delete lineFields.message;
  return { object, ownFields, lineFields };
}

function splitMetadata(logged: LoggedInstance, fields: Fields): SplitInfo {
  const { line, instance } = splitRecord(logged, fields);
  Object.assign(line, pick(fields, ESSENTIAL_KEYS));
  if (isError(logged.object))
    return { kind: 'error', line, object: instance ?? { stack: fields.stack }, logged };
  // What the `toJSON` of an object literal returns is a record like any other.
  if (isPlainObject(instance)) return { kind: 'merged', line, object: instance };
  if (instance) line.value = instance;
  return { kind: 'nested', line, key: 'value' };
}

/** Gives the copy of an error's fields the name that is left only in its stack. */
function completeCopyOfError(rules: Rules, fields: Fields): void {
  const { stack } = fields;
  const name = hasFrames(stack) ? /^\w*(?:Error|Exception)\b/.exec(stack)?.[0] : undefined;
  if (name && !('error' in fields)) fields.name ??= name;
  applyErrorStack(rules, fields, false);
  // Even without a value, the key tells the secret filter that these are an error's fields.
  if (!('stack' in fields)) fields.stack = undefined;
}

/** `fields` is a copy of those of `info`. */
export function splitInfo(rules: Rules, info: Fields, fields: Fields): SplitInfo {
  const logged = !isError(info) && attempt(() => mergedMetadata(rules, fields));
  if (isObject(logged)) return splitMetadata(logged as unknown as LoggedInstance, fields);
  // The logged object is the record itself.
  if (isError(info) || testSafely(toJSONOf, info))
    return { kind: 'merged', line: fieldsAddedTo(info, fields), object: info };

  if (hasFieldsOfError(fields)) completeCopyOfError(rules, fields);
  // winston moves an object without a message under `message`.
  return isObject(fields.message)
    ? { kind: 'nested', line: fields, key: 'message' }
    : { kind: 'fields', line: fields };
}
