// An earlier format masks the record, and not the error that was logged as metadata. We write more
// of that error than winston does, so its masks have to be applied there too.
import type { LoggerHooks, Rules } from '../../engine/index.js';
import { textOfCensor } from '../../values/markers.js';
import type { Fields } from '../../values/objects.js';
import { includesText } from '../../values/substrings.js';
import { redactCopies, redactedStrings, SHORTEST_COPY, withCleanMessage } from '../copies.js';
import type { LoggedInstance } from '../instances.js';
import { attempt, cleanRecord } from '../record.js';

/** If a format has masked the error's message in the line's, the error repeats the masked one. */
export function followMaskedMessage(error: Fields, fields: Fields): LoggerHooks | undefined {
  if (includesText(String(fields.message), String(attempt(() => error.message)))) return undefined;
  // The stack is a field of its own, for the format to mask or to leave.
  return {
    editText: (text) =>
      text === fields.stack ? text : withCleanMessage(text, error, () => fields, SHORTEST_COPY),
  };
}

/** For a `clean` record that was made from a copy of the error, because a format changed `fields`. */
export function followMaskedFields(
  rules: Rules,
  error: LoggedInstance,
  fields: Fields,
  clean: Fields,
): void {
  const [cleanError, before, after] = [error.object, error.ownFields, fields].map((each) =>
    cleanRecord(rules, each),
  );
  // Only the original error knows which secrets its message quotes.
  for (const key of ['message', 'stack']) {
    if (key in clean) clean[key] = withCleanMessage(clean[key], error.object, () => cleanError);
  }
  const masked = new Set(redactedStrings(before, after));
  for (const shown of redactedStrings(after, undefined)) masked.delete(shown);
  redactCopies(clean, masked, textOfCensor(rules.censor));
}
