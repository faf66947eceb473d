// Those who get a line as data: error trackers on pino's diagnostics channel, and streams.
import { setField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { prototypeOf, type Fields } from '../../values/objects.js';
import { attempt, isRecord } from '../record.js';

export function pinoChannel(): { hasSubscribers: boolean } | undefined {
  type Channels = { tracingChannel(name: string): { hasSubscribers: boolean } };
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): Channels } };
  return process?.getBuiltinModule?.('node:diagnostics_channel').tracingChannel('pino_asJson');
}

/** Trackers need a real error: one of the class of `original`, with nothing in it but the `clean` fields. */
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

export const WANTS_METADATA = Symbol.for('pino.metadata');
const NEXT_METADATA = Symbol.for('smart-replacer.pino.metadata');

/** pino assigns the original record and message to such a stream. This makes it keep these instead. */
export function replaceNextMetadata(stream: Fields, lastObj: Fields, lastMsg: unknown): void {
  for (const name of Object.hasOwn(stream, NEXT_METADATA) ? [] : ['lastObj', 'lastMsg']) {
    let value: unknown;
    Object.defineProperty(stream, name, {
      get: () => value,
      set(assigned: unknown) {
        const next = stream[NEXT_METADATA] as Map<string, unknown>;
        value = next.has(name) ? next.get(name) : assigned;
        next.delete(name);
      },
      configurable: true,
    });
  }
  stream[NEXT_METADATA] = new Map().set('lastObj', lastObj).set('lastMsg', lastMsg);
}
