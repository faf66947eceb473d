// A stream can ask pino for each line as data too. pino then assigns it the original record and message.
import type { Fields } from '../../values/objects.js';

export const WANTS_METADATA = Symbol.for('pino.metadata');
const NEXT_METADATA = Symbol.for('smart-replacer.pino.metadata');

/** Makes the stream keep these values in place of the ones that pino assigns next. */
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
