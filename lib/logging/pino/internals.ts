// pino keeps its internals under symbols, which it offers to integrations as `pino.symbols`. They
// differ between copies of pino, so they are looked up on the logger itself, by their descriptions.
import { fail } from '../../values/failures.js';
import { chainOf, isObject, type Fields } from '../../values/objects.js';

export type Method = (this: Logger, ...input: unknown[]) => unknown;
export type Serializer = (value: unknown) => unknown;
export type MergeStrategy = (logged: Fields, mixin: Fields) => unknown;
export type Stringifier = (value: unknown) => string | undefined;
export type Stringifiers = Partial<Record<string | symbol, Stringifier>>;
export type AsJson = (
  this: Logger,
  obj: Fields,
  msg: unknown,
  level: number,
  time: string,
) => string;

export interface Hooks {
  logMethod?:
    ((this: Logger, input: unknown[], method: Method, level: number) => unknown) | undefined;
}

export interface Formatters {
  bindings?: ((bindings: Fields) => object) | undefined;
  log?: ((record: Fields) => object) | undefined;
}

/** What a logger holds under each symbol. */
interface Internals {
  write: (this: Logger, merged: unknown, message: unknown, level: number) => void;
  asJson: AsJson;
  /** How `%j` and `%o` are written. */
  formatOpts: { stringify: Stringifier };
  stringify: Stringifier;
  mixin: unknown;
  mixinMergeStrategy: MergeStrategy | undefined;
  hooks: Hooks;
  formatters: Formatters;
  serializers: Partial<Record<string, Serializer>>;
  /** pino's own `redact`, by top-level key. */
  stringifiers: Stringifiers;
  /** The number of the level. A child that has none of its own follows its parent. */
  levelVal: number;
  /** The start of a line, by level. */
  lsCache: Record<number, string>;
  /** The bindings as text, each after a comma. */
  chindings: string;
  messageKey: string;
  errorKey: string;
  stream: Fields;
}

declare const holds: unique symbol;
/** A symbol under which a logger holds a `T`. */
type Slot<T> = symbol & { readonly [holds]: T };
export type Slots = { readonly [Name in keyof Internals]: Slot<Internals[Name]> };

export interface Logger extends Fields {
  level: string;
  levels: { values: Record<string, number> };
  child: (this: Logger, bindings: unknown, options?: { formatters?: Formatters }) => Logger;
  setBindings: (this: Logger, bindings: unknown) => void;
  onChild?: ((child: Logger) => void) | undefined;
}

export const get = <T>(logger: Logger, slot: Slot<T>): T => logger[slot] as T;

export function set<T>(logger: Logger, slot: Slot<T>, value: NoInfer<T>): void {
  logger[slot as symbol] = value;
}

const NAMES = `write asJson formatOpts stringify mixin mixinMergeStrategy hooks formatters serializers
  stringifiers levelVal lsCache chindings messageKey errorKey stream`;

export const symbolOf = (holder: object, name: string): symbol | undefined =>
  chainOf(holder)
    .flatMap(Object.getOwnPropertySymbols)
    .find(({ description }) => description === `pino.${name}`);

const faultOf = (logger: unknown, missing: string): string =>
  isObject(logger) && 'levelVal' in logger && !symbolOf(logger, 'write')
    ? "this is of pino's browser build, which bundlers also pick for edge runtimes; give that a browser.write function, as docs/pino.md shows"
    : `this has no pino.${missing}; in Fastify, turn the logger on`;

export function slotsOf(logger: unknown): Slots {
  if (typeof logger === 'function') {
    fail(
      'wrapPino got the pino factory, and needs a logger: call it first, as in wrapPino(pino())',
    );
  }
  const slots: Record<string, symbol> = {};
  for (const name of NAMES.split(/\s+/)) {
    const symbol = isObject(logger) && symbolOf(logger, name);
    if (!symbol)
      fail(`wrapPino takes a logger of pino 9 or 10 for Node, and ${faultOf(logger, name)}`);
    slots[name] = symbol;
  }
  if (!Object.isExtensible(logger)) fail('wrapPino cannot change a logger that is frozen');
  return slots as unknown as Slots;
}
