// From the record that pino has merged to its clean fields.
import { anyRedaction, redactMoved, type LoggerHooks } from '../../engine/index.js';
import { setField } from '../../values/fields.js';
import type { Fields } from '../../values/objects.js';
import type { Path } from '../../values/path.js';
import { isPlainRecord } from '../../values/to-json.js';
import { cleanCopiedMessages, errorsIn, type FoundError } from '../copies.js';
import { isIndexed, type LoggedInstance } from '../instances.js';
import { redactUnder } from '../moves.js';
import { cleanRecord } from '../record.js';
import { applyErrorStack } from '../stacks.js';
import { finishError, sourcesInStockError } from './errors.js';
import {
  finishInstance,
  mergeLiteral,
  readRecord,
  splitInstance,
  type PinoRecord,
} from './instance.js';
import type { LogCall, Step } from './log-call.js';
import { serializeFields } from './serializers.js';
import { redactField, type Settings } from './state.js';

/** Runs pino's formatter on `merged`, and converts the result. */
export function convertFields(settings: Settings, merged: Fields, logCall: LogCall, format?: Step) {
  if (!format && !logCall.instance && needsOnlyCleaning(settings, merged))
    return { record: merged, fields: cleanRecord(settings.rules, merged) };

  const errors = isIndexed(merged) ? [] : errorsIn(merged);
  const record = format ? logCall.run(format, merged) : merged;
  return { record, fields: convertRecord(settings, record, logCall.instance, errors) };
}

function needsOnlyCleaning(
  { pinoRedact, serializers, errorKey }: Settings,
  record: Fields,
): boolean {
  if (pinoRedact || !isPlainRecord(record)) return false;
  for (const key in record) if (serializers[key] || key === errorKey) return false;
  return true;
}

/** The steps, in their order. `errors` are those that were logged, before any formatter. */
function convertRecord(
  settings: Settings,
  record: Fields,
  given: LoggedInstance | undefined,
  errors: FoundError[],
): Fields {
  const { rules } = settings;
  const { fields, logged } = readRecord(record, given);
  const errorKeys = serializeFields(settings, fields);
  const split = splitInstance(settings, fields, logged);
  const clean = cleanRecord(rules, split.line, hooksFor(settings, split, errorKeys, errors));
  finishFields(settings, clean, split, errorKeys);
  const merged = mergeLiteral(clean, split);
  for (const key of errorKeys) applyErrorStack(rules, merged[key], true);
  for (const [, key] of errors)
    if (!errorKeys.includes(key)) applyErrorStack(rules, merged[key], true);
  return merged;
}

/** A field that we move is also redacted if a rule names the place where pino would write it. */
function hooksFor(
  { rules, pinoRedact }: Settings,
  { instance }: PinoRecord,
  errorKeys: string[],
  errors: FoundError[],
): LoggerHooks {
  const pinoHides = pinoRedact?.hides;
  const inError = (path: Path) => (errorKeys.includes(path[0]) ? sourcesInStockError(path) : []);
  return {
    extraRedaction: anyRedaction(
      errorKeys.length > 0 && redactMoved(anyRedaction(rules.redaction, pinoHides), inError),
      instance && redactUnder(rules.redaction, ['value']),
    ),
    loggerRedaction: anyRedaction(pinoHides, instance && redactUnder(pinoHides, ['value'])),
    editText: cleanCopiedMessages(rules, errors),
  };
}

/** Applies pino's own `redact` to the clean fields, and gives errors pino's `type`. */
function finishFields(
  settings: Settings,
  clean: Fields,
  split: PinoRecord,
  errorKeys: string[],
): void {
  if (split.instance) clean.value = finishInstance(settings, clean.value, split);
  for (const key of settings.pinoRedact ? Object.keys(clean) : errorKeys) {
    if (split.redactedKeys.includes(key) || !Object.hasOwn(clean, key)) continue;
    const field = errorKeys.includes(key)
      ? finishError(settings, key, clean[key], split.line[key] as Fields)
      : redactField(settings, key, clean[key]);
    setField(clean, key, field);
  }
}
