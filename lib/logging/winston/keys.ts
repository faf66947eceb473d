// The keys that mean something in winston's record.
import type { Fields } from '../../values/objects.js';

/** The level as it was logged, which routes the record. */
export const LEVEL = Symbol.for('level');
/** The text that a transport writes. */
export const MESSAGE = Symbol.for('message');
/** The arguments after the message. */
export const SPLAT = Symbol.for('splat');

/** The fields that belong to the line and survive every limit. The last two select its handlers. */
export const ESSENTIAL_KEYS = ['level', 'message', 'timestamp', 'exception', 'rejection'];

/** The second argument of `log.info('text', metadata)`. */
export const metadataOf = ({ [SPLAT]: given }: Fields): unknown =>
  Array.isArray(given) ? given[0] : undefined;
