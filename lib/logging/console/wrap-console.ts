import { compileRules } from '../../engine/index.js';
import { checkOptions, ofType } from '../../options/checks.js';
import { fail } from '../../values/failures.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { inspectedReplacer } from './inspected.js';
import { createLineWriter, type WriteLine } from './line.js';
import { createMethods, OUTLETS, type Log, type Method } from './methods.js';
import type { ConsoleRecord } from './record.js';

/** The options of `wrapConsole`. */
export interface ConsoleOptions extends LoggingOptions {
  /**
   * Gets the live record of a call, and returns the one to clean and write.
   * @default none
   */
  format?: ((record: ConsoleRecord) => object) | undefined;
}

/** Other releases read it, so its shape is fixed. */
interface Wrapping {
  writeLine: WriteLine;
  readonly restore: () => void;
}

// Registered, so that the ESM and CJS copies see each other's wrapping.
const WRAPPING = Symbol.for('smart-replacer.console');

type Target = Partial<Record<string, Method>> & { [WRAPPING]?: Wrapping };

function wrap(target: Target, writeLine: WriteLine): Wrapping {
  const originals = Object.fromEntries(OUTLETS.map((name) => [name, target[name]]));
  const log: Log = (level, outlet, input, fields) =>
    wrapping.writeLine(level, input, fields, (line) =>
      (originals[outlet] ?? originals.log)!.call(target, line),
    );

  const wrappers = Object.entries(createMethods(log)).map(([name, method]) => {
    const original = target[name];
    // Code that has wrapped ours, or has kept it in a variable, goes on calling it after `restore`.
    const wrapper: Method = (...input) => {
      if (target[WRAPPING] !== wrapping) return original?.apply(target, input);
      try {
        method(...input);
      } catch {
        // A label without a text, or an outlet that is broken. A log call must not throw.
      }
    };
    target[name] = wrapper;
    return { name, original, wrapper };
  });

  const wrapping: Wrapping = {
    writeLine,
    restore() {
      if (target[WRAPPING] === wrapping) delete target[WRAPPING];
      for (const { name, original, wrapper } of wrappers)
        if (target[name] === wrapper) target[name] = original;
    },
  };
  return Object.defineProperty(target, WRAPPING, { value: wrapping, configurable: true })[
    WRAPPING
  ]!;
}

/**
 * Makes every call of the global console write one JSON object on one line, which follows
 * `forLogging(options)`. Wrapping again replaces the options.
 *
 * @returns The function that undoes it.
 * @example
 * const restore = wrapConsole({ personal: ['email'] });
 */
export function wrapConsole(options: ConsoleOptions = {}): () => void {
  checkOptions(options, { ...loggingChecks(), format: ofType('function') });
  const { format, ...others } = options;
  const logging = forLogging(others);
  const rules = compileRules({ ...logging, replacers: [...logging.replacers!, inspectedReplacer] });
  const writeLine = createLineWriter(rules, format);

  const target = console as unknown as Target;
  if (!Object.isExtensible(target)) fail('wrapConsole cannot change a console that is frozen');
  const wrapping = target[WRAPPING] ?? wrap(target, writeLine);
  wrapping.writeLine = writeLine;
  return wrapping.restore;
}
