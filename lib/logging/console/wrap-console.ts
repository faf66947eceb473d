import { compileRules } from '../../engine/index.js';
import { checkOptions, ofType } from '../../options/checks.js';
import { fail } from '../../values/failures.js';
import { includesText } from '../../values/substrings.js';
import { forLogging, loggingChecks, type LoggingOptions } from '../for-logging.js';
import { emptyInstanceReplacer } from '../replacers/label.js';
import { inspectedReplacer } from './inspected.js';
import { createLineWriter, type WriteLine } from './line.js';
import { createMethods, OUTLETS, type Method } from './methods.js';
import { pickColumns, type ConsoleRecord } from './record.js';

/** The options of `wrapConsole`. */
export interface ConsoleOptions extends LoggingOptions {
  /**
   * Gets the record of a call, with the original objects, and returns the one to clean and write.
   * @default none
   */
  format?: ((record: ConsoleRecord) => object) | undefined;
}

/** Other releases read it, so a field can only be added, as an optional one. */
interface Wrapping {
  writeLine: WriteLine;
  readonly restore: () => void;
  pickColumns?: Method;
  /** Wraps each method that is not wrapped yet, or that other code has replaced since. */
  readonly wrapMethods?: () => void;
}

// Registered, so that the ESM and CJS copies see each other's wrapping.
const WRAPPING = Symbol.for('smart-replacer.console');

type Target = Partial<Record<string, Method>> & { [WRAPPING]?: Wrapping };

function createWrapping(target: Target, writeLine: WriteLine): Wrapping {
  const wrapped: { name: string; original: Method | undefined; wrapper: Method }[] = [];
  /** The line on its way out. A patch around an earlier wrapper of ours hands it back to us. */
  let sending: string | undefined;
  const isSending = (each: unknown) => typeof each === 'string' && includesText(each, sending!);

  const sendThrough = (outlet: Method | undefined) => (line: string) => {
    const outer = sending;
    sending = line;
    try {
      (outlet ?? target.log)!.call(target, line);
    } finally {
      sending = outer;
    }
  };
  const methods = createMethods(
    (level, outlet, input, fields) =>
      wrapping.writeLine(level, input, fields, sendThrough(target[outlet])),
    (...input) => wrapping.pickColumns!(...input),
  );

  function wrapMethod(name: string): void {
    const original = target[name];
    if (!original || wrapped.some((each) => each.name === name && each.wrapper === original))
      return;
    const [level, send] = [OUTLETS[name], sendThrough(original)];
    const wrapper: Method = (...input) => {
      // Code that has wrapped ours, or has kept it in a variable, goes on calling it after `restore`.
      if (target[WRAPPING] !== wrapping || (sending && input.some(isSending)))
        return original.apply(target, input);
      try {
        if (level) wrapping.writeLine(level, input, undefined, send);
        else methods[name](...input);
      } catch {
        // A log call must not throw, even if a label has no `toString` or the original method fails.
      }
    };
    target[name] = wrapper;
    wrapped.unshift({ name, original, wrapper });
  }

  const wrapping: Wrapping = {
    writeLine,
    wrapMethods: () => Object.keys({ ...OUTLETS, ...methods }).forEach(wrapMethod),
    restore() {
      if (target[WRAPPING] === wrapping) delete target[WRAPPING];
      for (const { name, original, wrapper } of wrapped)
        if (target[name] === wrapper) target[name] = original;
    },
  };
  Object.defineProperty(target, WRAPPING, { value: wrapping, configurable: true });
  return wrapping;
}

/**
 * Makes every call of the global console write one JSON object on one line, which follows
 * `forLogging(options)`. Calling it again replaces the options, and wraps any method that other code
 * has replaced since.
 *
 * @returns The function that undoes it.
 * @example
 * const restore = wrapConsole({ personal: ['email'] });
 */
export function wrapConsole(options: ConsoleOptions = {}): () => void {
  checkOptions(options, { ...loggingChecks(), format: ofType('function') });
  const { format, ...others } = options;
  const logging = forLogging(others);
  // Ahead of the last resort, which would write an instance with only private fields as a label.
  const replacers = logging.replacers!.flatMap((replacer) =>
    replacer === emptyInstanceReplacer ? [inspectedReplacer, replacer] : replacer,
  );
  const rules = compileRules({ ...logging, replacers });
  const writeLine = createLineWriter(rules, format);

  const target = console as unknown as Target;
  if (!Object.isExtensible(target)) fail('wrapConsole cannot change a console that is frozen');
  const wrapping = target[WRAPPING] ?? createWrapping(target, writeLine);
  wrapping.writeLine = writeLine;
  wrapping.pickColumns = (rows, columns) => pickColumns(rules, rows, columns);
  wrapping.wrapMethods?.();
  return wrapping.restore;
}
