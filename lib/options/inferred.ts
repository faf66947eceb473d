// For the functions whose result has a type that depends on the options as they are written.
import type { Replacer } from './types.js';

/** The empty tuple makes TypeScript infer a tuple, which keeps the order of the replacers. */
export type Inferable<Known> = Omit<Known, 'replacers'> & {
  replacers?: readonly Replacer[] | [] | undefined;
};

/** An inferred type would otherwise accept an option that is misspelt. */
export type Exactly<Given, Known> = Given &
  Inferable<Known> & { [Name in Exclude<keyof Given, keyof Known>]: never };

/** The option `replacers`. If that may be missing, nothing is known of the list. */
export type ReplacersOf<Given> = Given extends { replacers: infer List extends readonly Replacer[] }
  ? List
  : 'replacers' extends keyof Given
    ? Replacer[]
    : [];
