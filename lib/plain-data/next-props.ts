import { createNormalizer } from '../create-normalizer.js';
import type { JsonValue } from '../options/types.js';
import { clientErrorReplacer } from './client-errors.js';

/** What JSON leaves out of an object, and writes as `null` elsewhere. */
type Dropped =
  symbol | ((...input: never[]) => unknown) | (abstract new (...input: never[]) => unknown);

type SerializedFields<T> = {
  -readonly [
    Key in keyof T as Key extends symbol
      ? never
      : 0 extends 1 & T[Key]
        ? Key
        : [T[Key]] extends [Dropped]
          ? never
          : Key
  ]: Serialized<T[Key]>;
};

/** Keys of one of these types cannot clash as text. Any others may turn the Map into pairs. */
type SerializedMap<Key, Value> =
  | Record<string, Serialized<Value>>
  | ([Key] extends [string] | [number] | [bigint] | [boolean]
      ? never
      : [Serialized<Key>, Serialized<Value>][]);

type SerializedError<T> = SerializedFields<Omit<T, 'stack' | 'cause'>> & { cause?: JsonValue };

/** The type that `nextServerSideSerialize` returns for a `T`. An invalid Date is `null` all the same. */
export type Serialized<T> = unknown extends T
  ? JsonValue
  : T extends string | number | boolean | null
    ? T
    : T extends bigint
      ? string
      : T extends { toJSON(key: string): infer Json }
        ? Serialized<Json extends { toJSON: unknown } ? Omit<Json, 'toJSON'> : Json>
        : T extends undefined | void | Dropped
          ? null
          : T extends readonly unknown[]
            ? SerializedArray<T>
            : T extends ReadonlyMap<infer Key, infer Value>
              ? SerializedMap<Key, Value>
              : T extends ReadonlySet<infer Member>
                ? Serialized<Member>[]
                : [T, 'stack'] extends [Error, keyof T]
                  ? SerializedError<T>
                  : SerializedFields<T>;

// The first branch defers the recursion, so that recursive types such as `JsonValue` resolve.
type SerializedArray<T extends readonly unknown[]> = T[number][] extends T
  ? Serialized<T[number]>[]
  : { -readonly [Index in keyof T]: Serialized<T[Index]> };

let normalize: ((value: unknown) => unknown) | undefined;

/**
 * Copies `data` into what Next.js accepts as props. `undefined` becomes `null`, `toJSON` is
 * honoured, and instances become plain objects. Props reach the browser, so errors lose their stacks
 * and the config of their HTTP request. A cycle throws a `TypeError` with its path.
 *
 * @example
 * return { props: nextServerSideSerialize({ rows }) };
 */
export function nextServerSideSerialize<T>(data: T): Serialized<T> {
  normalize ??= createNormalizer({
    errorStack: false,
    onCircular: 'throw',
    replacers: [
      clientErrorReplacer,
      { canHandle: (_key, value) => value === undefined, replace: () => null },
    ],
  });
  return (normalize(data) ?? null) as Serialized<T>;
}
