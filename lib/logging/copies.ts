// An error's message may quote one of its redacted fields. Loggers, formats and serializers copy the
// message to places where those fields are not, so the copies are redacted as the original is.
import { copyValue, type Rules } from '../engine/index.js';
import { storedField } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import { includesText, replaceText } from '../values/substrings.js';
import { asRecord, attempt, convertField } from './record.js';
import { loggedFields } from './replacers/errors.js';

/** A shorter text could be the same by chance. */
export const SHORTEST_COPY = 6;
/** Each error costs a pass over every string of the record, and causes may form a cycle. */
const MOST_ERRORS = 20;

/** Puts the error's redacted message in the place of each copy of its message in `text`. */
export function withCleanMessage<T>(text: T, error: unknown, cleanError: () => unknown, least = 1) {
  if (typeof text !== 'string' || !isObject(error)) return text;
  const message = attempt(() => error.message);
  const isCopied =
    typeof message === 'string' && message.length >= least && includesText(text, message);
  const clean = isCopied && asRecord(cleanError()).message;
  return typeof clean === 'string' ? replaceText(text, message as string, clean) : text;
}

/** An error and its key, which is where the paths in `redact` start. */
export type FoundError = [error: Fields, key: string];

export const errorsIn = (fields: Fields, keys = Object.keys(fields)) =>
  keys
    .filter((key) => isError(storedField(fields, key)))
    .map((key): FoundError => [fields[key] as Fields, key]);

/** Returns an `editText` that cleans the messages of these errors and of their causes in any string. */
export function cleanCopiedMessages(rules: Rules, logged: FoundError[]) {
  if (logged.length === 0) return undefined;
  const errors = logged.slice(0, MOST_ERRORS);
  for (const [error, key] of errors) {
    const members = storedField(error, 'errors');
    for (const each of [
      storedField(error, 'cause'),
      ...(Array.isArray(members) ? (members as unknown[]) : []),
    ]) {
      if (errors.length < MOST_ERRORS && isError(each)) errors.push([each, key]);
    }
  }
  const edits = errors.map(([error, key]) => {
    // Whoever made the copy has bypassed the error's `toJSON`, so only its own fields count.
    const own = () => Object.assign(loggedFields(error, undefined), { stack: undefined });
    let clean: unknown;
    const cleanError = () =>
      (clean ??= key ? convertField(rules, key, own()) : copyValue(rules, own()));
    return (text: string) => withCleanMessage(text, error, cleanError, SHORTEST_COPY);
  });
  // Inside an error, the secret filter finds what a message quotes by itself.
  return (text: string, isInError: boolean) =>
    isInError ? text : edits.reduce((edited, edit) => edit(edited), text);
}

/** The strings in `data` that are no longer in their place in `redacted`. */
export function redactedStrings(data: unknown, redacted: unknown): string[] {
  if (data === redacted) return [];
  if (typeof data === 'string') return data.length >= SHORTEST_COPY ? [data] : [];
  return Object.entries(isObject(data) ? data : {}).flatMap(([key, field]) =>
    redactedStrings(field, isObject(redacted) ? redacted[key] : undefined),
  );
}

/** We write more of an error than pino and winston do, which may repeat a value that they hide. */
export function redactCopies(data: Fields, strings: ReadonlySet<unknown>, marker: string): void {
  for (const [key, field] of Object.entries(data)) {
    if (isObject(field)) redactCopies(field, strings, marker);
    else if (strings.has(field)) data[key] = marker;
  }
}
