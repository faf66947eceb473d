// pino's own serializer for errors is skipped. This keeps what users rely on in its output.
import { setField, storedField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { classNameOf, isObject, testSafely, type Fields } from '../../values/objects.js';
import type { Path } from '../../values/path.js';
import { toJSONOf } from '../../values/to-json.js';
import { redactCopies, redactedStrings } from '../copies.js';
import { attempt, convertField, fieldsOf, isRecord } from '../record.js';
import { isPinoError } from './serializers.js';
import { redactField, type Settings } from './state.js';

/** Adds the `type` and the `stack` that pino gives an error and those in its fields. */
function withType(clean: unknown, error: unknown, isOutermost = true): unknown {
  if (!isRecord(clean) || !isPinoError(error)) return clean;
  const type = attempt(() => classNameOf(error) || 'Error');
  const typed: Fields = { type, ...clean };
  if (isOutermost && typed.type !== type && isError(error))
    [typed.ownType, typed.type] = [typed.type, type];
  if (!isError(error)) typed.stack ??= '';
  for (const key of Object.keys(clean)) {
    if (key !== 'cause' && isObject(clean[key]))
      setField(typed, key, withType(clean[key], storedField(error, key), false));
  }
  return typed;
}

/** Where pino's serializer puts the field at this path, if that is elsewhere. */
export function sourcesInStockError(path: Path): Path[] {
  const renamed = path.map((key, index) =>
    index > 0 && key === 'errors' ? 'aggregateErrors' : key,
  );
  const last = path.at(-1)!;
  const sources = renamed.join() === path.join() ? [] : [renamed];
  if (last === 'ownType') sources.push([...renamed.slice(0, -1), 'type']);
  // The messages and the stacks of causes are joined to those of the error.
  if (path.at(-2) === 'cause' && (last === 'message' || last === 'stack')) {
    const error = renamed.slice(
      0,
      renamed.slice(0, -1).findLastIndex((key) => key !== 'cause') + 1,
    );
    sources.push([...error, last]);
  }
  return sources;
}

/** An error's clean fields with pino's `type`, less what pino's `redact` hides and copies of that. */
export function finishError(
  settings: Settings,
  key: string,
  clean: unknown,
  error: Fields,
): unknown {
  const typed = withType(clean, error);
  if (!settings.pinoRedact?.appliesTo(key)) return typed;
  const redacted = redactField(settings, key, typed);
  const hidden = redactedStrings(typed, redacted);
  if (testSafely(toJSONOf, error)) {
    const own = convertField(settings.rules, key, { ...fieldsOf(error), toJSON: undefined });
    hidden.push(...redactedStrings(own, redactField(settings, key, own)));
  }
  if (isObject(redacted)) redactCopies(redacted, new Set(hidden), settings.marker);
  return redacted;
}
