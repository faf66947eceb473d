import { createNormalizer } from '../create-normalizer.js';
import type { JsonValue, Replacer } from '../options/types.js';
import { holdsBytes, labelOfBytes } from '../values/buffers.js';
import { kindOf } from '../values/kinds.js';
import { isEmptyInstance } from '../values/loss.js';
import { hasMethods, isObject, testSafely, typeNameOf, type Fields } from '../values/objects.js';
import { toJSONOf } from '../values/to-json.js';
import { clientSafeReplacer } from '../responses/client-safe/replacer.js';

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
    : T extends bigint | RegExp | Promise<unknown>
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

/** The text or the label of a built-in object that would be `{}`. Next.js alone refuses these. */
function labelOf(value: Fields): string | undefined {
  if (Array.isArray(value) || toJSONOf(value) || kindOf(value) !== 'Object') return undefined;
  if (hasMethods(value, 'then', 'catch')) return '[Promise]';
  const type = typeNameOf(value);
  if (type === 'RegExp' || type === 'URLSearchParams')
    return (value as unknown as RegExp).toString();
  if (type === 'Object' || 'length' in value || !isEmptyInstance(value)) return undefined;
  return holdsBytes(value) ? labelOfBytes(value) : `[${type}]`;
}

const emptyBuiltInReplacer: Replacer<Fields> = {
  canHandle: (_key, value) => isObject(value) && testSafely(labelOf, value),
  replace: (_key, value) => labelOf(value),
};

let normalize: ((value: unknown) => unknown) | undefined;

/**
 * Copies `data` into what Next.js accepts as props. `undefined` becomes `null`, `toJSON` is
 * honoured, and instances become plain objects. Props reach the browser, so errors lose their stacks
 * and go through `clientSafeReplacer`. A Promise or another built-in object that would be `{}`
 * becomes a label such as `"[Promise]"`. A cycle throws a `TypeError` with its path.
 *
 * @example
 * return { props: nextServerSideSerialize({ rows }) };
 */
export function nextServerSideSerialize<T>(data: T): Serialized<T> {
  normalize ??= createNormalizer({
    errorStack: false,
    onCircular: 'throw',
    replacers: [
      clientSafeReplacer,
      emptyBuiltInReplacer,
      { canHandle: (_key, value) => value === undefined, replace: () => null },
    ],
  });
  return (normalize(data) ?? null) as Serialized<T>;
}
