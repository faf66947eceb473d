// Error trackers listen to pino on a diagnostics channel, and need a real error there.
import { setField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { prototypeOf, type Fields } from '../../values/objects.js';
import { attempt, isRecord } from '../record.js';

export function pinoChannel(): { hasSubscribers: boolean } | undefined {
  type Channels = { tracingChannel(name: string): { hasSubscribers: boolean } };
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): Channels } };
  return process?.getBuiltinModule?.('node:diagnostics_channel').tracingChannel('pino_asJson');
}

/** An error of the class of `original`, with nothing in it but the `clean` fields. */
export function asCleanError(original: unknown, clean: unknown): unknown {
  if (!isError(original) || !isRecord(clean)) return clean;
  const error = new Error() as Error & Fields;
  delete error.stack;
  for (const [key, field] of Object.entries(clean)) {
    const source = attempt(() => original[key]);
    const members =
      Array.isArray(field) &&
      Array.isArray(source) &&
      field.map((member, index) => asCleanError(source[index], member));
    setField(error, key, members || asCleanError(source, field));
  }
  // Trackers group by the name, so it is not replaced by that of the class.
  const name = attempt(() => original.name);
  if (clean.name === attempt(() => original.constructor.name)) setField(error, 'name', name);
  return Object.setPrototypeOf(error, prototypeOf(original));
}
