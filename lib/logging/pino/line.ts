// One log call's clean fields and message, and their line. pino writes that, through
// whatever has wrapped its `asJson`, such as the agent of an APM.
import { storedField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isError } from '../../values/kinds.js';
import { chainOf, type Fields } from '../../values/objects.js';
import { byteLength, fitsIn } from '../../values/size.js';
import { withCleanMessage } from '../copies.js';
import { convertField, fitRecord } from '../record.js';
import { bindingsOf, writeFields } from './bindings.js';
import { convertFields } from './fields.js';
import { get, set, type AsJson, type Formatters, type Logger, type Slots } from './internals.js';
import { asCleanError, pinoChannel } from './listeners.js';
import type { LogCall } from './log-call.js';
import { isStockSerializer, serializeField, serializerFor } from './serializers.js';
import { redactField, settingsOf, stateOf } from './state.js';

type Entry = ReturnType<typeof convertEntry>;

/**
 * `merged` is what pino has made of the logged object and its `mixin`. `cleanError` gives the clean
 * fields of the logged error, whatever a serializer makes of it.
 */
export function convertEntry(logger: Logger, merged: Fields, logCall: LogCall, given: unknown) {
  const { slots, rules, messageKey, errorKey } = stateOf(logger);
  const settings = settingsOf(logger);
  const error = errorKey in merged ? storedField(merged, errorKey) : undefined;
  const { log: format } = logger[slots.formatters] as Formatters;
  const { record, fields } = convertFields(settings, merged, logCall, format);

  function cleanError(): unknown {
    const serializer = serializerFor(settings, errorKey);
    const isAsConverted =
      !settings.pinoRedact &&
      storedField(record, errorKey) === error &&
      (!serializer || isStockSerializer(serializer));
    return (isAsConverted && fields[errorKey]) || convertField(rules, errorKey, error);
  }

  let text = withCleanMessage(given, error, cleanError);
  // A message that is one of the fields must survive a limit that leaves it out.
  const isCut = !logCall.instance && given === undefined && !Object.hasOwn(fields, messageKey);
  if (isCut && messageKey in record) text = storedField(record, messageKey);
  if (text === undefined) return { fields, message: text, error, cleanError };

  const clean = convertField(rules, messageKey, serializeField(settings, messageKey, text));
  return { fields, message: redactField(settings, messageKey, clean), error, cleanError };
}

/** A view of a logger whose formatters, serializers and `redact` do nothing, as they have run. */
function viewOf(logger: Logger, slots: Slots): Logger {
  const view = Object.create(logger) as Logger;
  set(view, slots.formatters, { ...get(logger, slots.formatters), log: undefined });
  set(view, slots.serializers, Object.create(null) as Record<string, never>);
  set(view, slots.stringifiers, Object.create(null) as Record<string, never>);
  set(view, slots.stringify, (value) => writeData(value));
  return view;
}

/** Cuts what follows the level and the time, so that the line takes at most `maxBytes`. */
function fitLine(line: string, start: string, messageKey: string, maxBytes: number): string {
  const end = line.slice(line.lastIndexOf('}'));
  // An agent may have rewritten the start too.
  const head = line.startsWith(start) ? start : line.slice(0, line.indexOf(','));
  const record = JSON.parse(`{${line.slice(head.length + 1)}`) as Fields;
  const { rest, kept } = fitRecord(record, [messageKey], maxBytes - byteLength(head + end));
  return head + writeFields(rest) + writeFields(kept) + end;
}

/** Returns the function that has the lines of `root` and of its children written. */
export function createLineWriter(root: Logger, slots: Slots) {
  // Not `root[slots.asJson]`: a proxy around the logger, as pino-caller is, would lead back to us.
  const owner = chainOf(root).find((link) => Object.hasOwn(link, slots.asJson))!;
  const asJson = storedField(owner, slots.asJson) as AsJson;
  const channel = pinoChannel();

  // One view serves all children, because making one for each costs more than its lines do.
  let current = root;
  const sharedView = Object.defineProperties(viewOf(root, slots), {
    [slots.chindings]: { get: () => current[slots.chindings] },
    [slots.lsCache]: { get: () => current[slots.lsCache] },
    levels: { get: () => current.levels },
  });

  /** Listeners tell loggers apart, and need a real error, which the view turns back into fields. */
  function writeForListeners(logger: Logger, entry: Entry, level: number, time: string): string {
    const { errorKey } = stateOf(logger);
    const view = viewOf(logger, slots);
    let { fields } = entry;
    if (isError(entry.error)) {
      fields = { ...fields, [errorKey]: asCleanError(entry.error, entry.cleanError()) };
      get(view, slots.serializers)[errorKey] = () => entry.fields[errorKey];
    }
    return asJson.call(view, fields, entry.message, level, time);
  }

  return (logger: Logger, entry: Entry, level: number, time: string): string => {
    // This cleans the bindings of a child that was made before the logger was wrapped.
    bindingsOf(logger);
    // An agent may log in turn.
    const outer = current;
    current = logger;
    let line: string;
    try {
      line = channel?.hasSubscribers
        ? writeForListeners(logger, entry, level, time)
        : asJson.call(sharedView, entry.fields, entry.message, level, time);
    } finally {
      current = outer;
    }
    const { rules, messageKey } = stateOf(logger);
    if (fitsIn(line, rules.maxBytes)) return line;
    return fitLine(line, get(logger, slots.lsCache)[level] + time, messageKey, rules.maxBytes);
  };
}
