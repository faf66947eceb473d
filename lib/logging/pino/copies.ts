// We write more of an error than pino does, such as a cause's fields. Libraries keep copies there.
import { textOfCensor, type Rules } from '../../engine/index.js';
import { isObject, passes, type Fields } from '../../values/objects.js';
import { toJSONOf } from '../../values/to-json.js';
import { withoutMasked } from '../instances.js';
import { asRecord, convertField, fieldsOf } from '../record.js';
import { readFields, writeField, type Redactor } from './redact.js';

/** A shorter text could be the same by chance. */
const SHORTEST_COPY = 6;

/** Calls `visit` for each string in `data`, with whether `redacted` still has it in that place. */
function eachString(
  data: Fields,
  redacted: unknown,
  visit: (holder: Fields, key: string, isShown: boolean) => void,
): void {
  for (const [key, field] of Object.entries(data)) {
    const after = isObject(redacted) ? redacted[key] : undefined;
    if (isObject(field)) eachString(field, after, visit);
    else if (typeof field === 'string' && field.length >= SHORTEST_COPY)
      visit(data, key, field === after);
  }
}

/** Hides, in the `clean` fields of the error under `key`, the copies of what pino's `redact` will hide. */
export function hideCopies(
  rules: Rules,
  redactor: Redactor,
  key: string,
  clean: Fields,
  error: Fields,
): void {
  const redact = (fields: Fields) => readFields(writeField(key, fields, redactor))[key];
  if (passes(toJSONOf, error)) {
    // pino's paths are about the error's own fields, which its `toJSON` may have renamed.
    const own = asRecord(convertField(rules, key, { ...fieldsOf(error), toJSON: undefined }));
    const hidden = withoutMasked(rules, clean, own, redact(own)) as Fields;
    for (const name of Object.keys(clean))
      if (!['name', 'message', 'stack'].includes(name) && !Object.hasOwn(own, name))
        clean[name] = hidden[name];
  }
  const text = writeField(key, clean, redactor);
  if (text === writeField(key, clean)) return;
  const redacted = readFields(text)[key];
  const hidden = new Set<unknown>();
  eachString(clean, redacted, (holder, name, isShown) => isShown || hidden.add(holder[name]));
  eachString(clean, redacted, (holder, name, isShown) => {
    if (isShown && hidden.has(holder[name])) holder[name] = textOfCensor(rules.censor);
  });
}
