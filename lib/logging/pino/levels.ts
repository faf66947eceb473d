// pino builds a logger's log methods, with its hook, when the level is set.
import { get, type Logger, type Method, type Slots } from './internals.js';

/** Has the log methods built again, with the logger's new hook. */
export function rebuildLogMethods(logger: Logger, slots: Slots): void {
  // Setting the logger's own level would announce a change, and part a child from its parent's.
  const builder = Object.create(logger, { emit: { value: () => false } }) as Logger;
  builder.level = logger.level;
  const followsParent = !Object.hasOwn(logger, slots.levelVal);

  for (const name of Object.keys(logger.levels.values)) {
    const atCurrentLevel: Method = function (...input) {
      if (get(builder, slots.levelVal) !== get(logger, slots.levelVal))
        builder.level = logger.level;
      return (builder[name] as Method).apply(this, input);
    };
    logger[name] = followsParent ? atCurrentLevel : builder[name];
  }
}
