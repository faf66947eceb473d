import { compileRules, stringifyValue, stringifyWithReplacer } from './engine/index.js';
import { CHECKS, checkSpace } from './options/check-options.js';
import { checkOptions } from './options/checks.js';
import type { StringifyOptions } from './options/types.js';
import { isReplacerArgument, readSpace } from './values/json-text.js';

/** What `createStringify` returns: a function that takes the arguments of `JSON.stringify`. */
export interface Stringify {
  /** The result is a `string`, unless the value could be one that JSON omits. */
  <T>(
    value: T,
    keys?: readonly (string | number)[] | null,
    space?: number | string,
  ):
    | string
    | (unknown extends T
        ? undefined
        : T extends { toJSON(key: string): infer Json }
          ? unknown extends Json
            ? undefined
            : Json extends undefined | void | symbol | CallableFunction
              ? undefined
              : never
          : T extends undefined | void | symbol | CallableFunction | NewableFunction
            ? undefined
            : never);
  (
    value: unknown,
    replacer?:
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- As `JSON.stringify` declares it.
      ((this: any, key: string, value: any) => unknown) | readonly (string | number)[] | null,
    space?: number | string,
  ): string | undefined;
  /** For use as a callback that gets other arguments, as in `list.map(stringify)`. */
  (value: unknown): string | undefined;
}

/**
 * Returns a function that takes the arguments of `JSON.stringify`. Its `replacer` and `space` apply
 * to the converted data, so the options come first. As with `JSON.stringify`, the result is
 * `undefined` for a root that JSON omits.
 *
 * @example
 * createStringify()({ id: 7n }); // {"id":"7"}
 */
export function createStringify(options: StringifyOptions = {}): Stringify {
  checkOptions(options, { ...CHECKS, space: checkSpace });
  const rules = compileRules(options);
  const { space: defaultSpace } = options;
  return (value: unknown, replacer?: unknown, givenSpace?: unknown) => {
    const space = readSpace(givenSpace) ?? defaultSpace;
    return isReplacerArgument(replacer)
      ? stringifyWithReplacer(rules, value, replacer, space)
      : stringifyValue(rules, value, space);
  };
}
