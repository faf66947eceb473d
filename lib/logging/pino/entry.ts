// The clean fields and message of one log call.
import { storedField } from '../../values/fields.js';
import type { Fields } from '../../values/objects.js';
import type { Logged } from '../instances.js';
import { convertField, withCleanMessage } from '../record.js';
import { convertFields, redactField } from './fields.js';
import type { Formatters, Logger } from './internals.js';
import { serializeField, serializerFor } from './serializers.js';
import { settingsOf, stateOf } from './state.js';
import { runFormatter } from './steps.js';
import { isStockSerializer } from './stock-errors.js';

export interface Entry {
  readonly fields: Fields;
  readonly message: unknown;
  /** The error that was logged, and its clean fields, whatever a serializer makes of it. */
  readonly error: unknown;
  readonly cleanError: () => unknown;
}

/** `merged` is what pino has made of the logged object and its `mixin`. */
export function convertEntry(
  logger: Logger,
  merged: Fields,
  logged: Logged | undefined,
  given: unknown,
): Entry {
  const { slots, rules, messageKey, errorKey } = stateOf(logger);
  const settings = settingsOf(logger);
  const error = errorKey in merged ? storedField(merged, errorKey) : undefined;
  const record = runFormatter((logger[slots.formatters] as Formatters).log, merged, logged);
  const fields = convertFields(settings, record, logged);

  function cleanError(): unknown {
    const serializer = serializerFor(settings, errorKey);
    const isAsConverted =
      !settings.redactor &&
      storedField(record, errorKey) === error &&
      (!serializer || isStockSerializer(serializer));
    return (isAsConverted && fields[errorKey]) || convertField(rules, errorKey, error);
  }

  let text = withCleanMessage(given, error, cleanError);
  // A message that is one of the fields must survive a limit that leaves it out.
  const isCut = !logged && given === undefined && !Object.hasOwn(fields, messageKey);
  if (isCut && messageKey in record) text = storedField(record, messageKey);
  if (text === undefined) return { fields, message: text, error, cleanError };

  const clean = convertField(rules, messageKey, serializeField(settings, messageKey, text));
  return { fields, message: redactField(settings, messageKey, clean), error, cleanError };
}
