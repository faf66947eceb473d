// What a value becomes, as a type. `Jsonified` and `Serialized` share this one conversion. Its parts
// stay in one file and are not exported, as a user's declaration file could not name them otherwise.
/// <reference lib="es2018.asynciterable" preserve="true" />
import type { JsonValue, Replacer } from './types.js';

/** The replacers in their order, or `'props'` for the rules of `nextServerSideSerialize`. */
type Rules = readonly Replacer[] | 'props';

/** What JSON leaves out of an object, and writes as `null` in an array. */
type Dropped =
  symbol | ((...input: never[]) => unknown) | (abstract new (...input: never[]) => unknown);
type Omitted = undefined | void | Dropped;

/** The instances of a global class, in a program whose types have it. */
type Global<Name extends string> = Name extends keyof typeof globalThis
  ? (typeof globalThis)[Name] extends { prototype: infer Instance }
    ? unknown extends Instance
      ? never
      : Instance
    : never
  : never;

/** The built-in objects that have no fields. */
type Opaque =
  | RegExp
  | Promise<unknown>
  | WeakMap<object, unknown>
  | WeakSet<object>
  | IterableIterator<unknown>
  | AsyncIterableIterator<unknown>
  | Global<'ArrayBuffer' | 'SharedArrayBuffer' | 'DataView' | 'WeakRef' | 'Blob' | 'AbortSignal'>
  | Global<'Headers' | 'FormData' | 'Request' | 'Response' | 'ReadableStream'>;

type TypedArray<Item> = { readonly BYTES_PER_ELEMENT: number; readonly [index: number]: Item };
type IsError<T> = [T, 'stack'] extends [Error, keyof T] ? true : false;

// The first step: custom replacers and `toJSON`. It gives `unknown` where the result cannot be known.

/** The class that a read-only collection has at run time. */
type AtRunTime<T> = T extends readonly unknown[]
  ? T & unknown[]
  : T extends ReadonlyMap<infer Key, infer Value>
    ? T & Map<Key, Value>
    : T extends ReadonlySet<infer Member>
      ? T & Set<Member>
      : T;

/** `instanceof` is false for a primitive, even if it has the members of the class. */
type IsTaken<T, Taken> = [T, Taken] extends [object, object]
  ? [AtRunTime<T>] extends [Taken]
    ? true
    : false
  : [Taken] extends [object]
    ? false
    : [T] extends [Taken]
      ? true
      : false;

/** What `clientSafeReplacer` leaves: an error may lose any field, and axios's response is reduced. */
type ClientSafe<T> =
  IsError<T> extends true
    ? [T extends { toJSON(key: string): unknown } ? unknown : SafeError<T>]
    : T extends { status: number; data: infer Data; config: infer Config }
      ? 'transformRequest' extends keyof Config
        ? [{ status: number; data: Data }]
        : []
      : [];

type SafeError<T> = { name: string; message: string } & {
  [Key in keyof T as Exclude<Key, 'name' | 'message'>]?: Key extends 'request' | 'response'
    ? unknown
    : T[Key];
};

/** `[Result]` of the first replacer that takes a `T`, or `[]` if none does. */
type Replaced<T, R> = R extends readonly [infer First, ...infer Rest]
  ? First extends Replacer<infer Taken, infer Result>
    ? unknown extends Result
      ? [unknown]
      : [Result] extends ['client-safe']
        ? unknown extends Taken
          ? ClientSafe<T> extends []
            ? Replaced<T, Rest>
            : ClientSafe<T>
          : ReplacedBy<T, Taken, Result, Rest>
        : ReplacedBy<T, Taken, Result, Rest>
    : [unknown]
  : R extends readonly [] | 'props'
    ? []
    : [unknown];

/** Every object has the members of a class that has none. */
type ReplacedBy<T, Taken, Result, Rest> =
  Record<never, never> extends Taken
    ? [unknown]
    : IsTaken<T, Taken> extends true
      ? [Result]
      : Replaced<T, Rest>;

/** JSON does not run the `toJSON` of what a `toJSON` has returned. */
type WithoutToJSON<Json> = Json extends Date
  ? Record<never, never>
  : Json extends { toJSON: unknown }
    ? Omit<Json, 'toJSON'>
    : Json;

type AfterToJSON<T> = T extends { toJSON(key: string): infer Json } ? WithoutToJSON<Json> : T;

/** The result of a `toJSON` is offered to the replacers too. */
type AfterReplacingJson<Json, R> = Json extends unknown
  ? Replaced<Json, R> extends [infer Result]
    ? AfterToJSON<Result>
    : WithoutToJSON<Json>
  : never;

type Resolved<T, R> = unknown extends T
  ? unknown
  : T extends unknown
    ? Replaced<T, R> extends [infer Result]
      ? AfterToJSON<Result>
      : T extends { toJSON(key: string): infer Json }
        ? unknown extends Json
          ? unknown
          : AfterReplacingJson<Json, R>
        : T
    : never;

// The second step: the core replacers, and the children.

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It is what JSON writes.
type Empty<R> = R extends 'props' ? string : {};

/** `URLSearchParams` comes early, as it has all the members of a read-only Map. */
type Core<T, R extends Rules> = T extends string | number | boolean | null
  ? T
  : T extends bigint
    ? string
    : T extends readonly unknown[]
      ? Items<T, R>
      : T extends Global<'URLSearchParams'>
        ? Empty<R>
        : T extends ReadonlyMap<infer Key, infer Value>
          ? Entries<Key, Value, R>
          : T extends ReadonlySet<infer Member>
            ? Item<Member, R>[]
            : T extends Opaque
              ? Empty<R>
              : R extends 'props'
                ? IsError<T> extends true
                  ? PropsOfError<T>
                  : Props<T>
                : T extends TypedArray<infer Number>
                  ? Record<string, Item<Number, R>>
                  : Fields<T, R>;

/** `Missing` stands for a value that is omitted. */
type Converted<T, R extends Rules, Missing> =
  Resolved<T, R> extends infer Value
    ? unknown extends Value
      ? JsonValue | Missing
      : Value extends Omitted
        ? Missing
        : Core<Value, R>
    : never;

type Item<T, R extends Rules> = R extends 'props' ? Serialized<T> : Converted<T, R, null>;
type Field<T, R extends Rules> = R extends 'props' ? Serialized<T> : Converted<T, R, never>;

/** Keys of one of these types cannot clash as text. Any others may turn the Map into pairs. */
type Entries<Key, Value, R extends Rules> =
  | { [key: string]: Field<Value, R> }
  | ([Key] extends [string] | [number] | [bigint] | [boolean]
      ? never
      : [Item<Key, R>, Item<Value, R>][]);

/** The items of a list that has a brand or other fields, which JSON does not write. */
type Unbranded<
  T extends readonly unknown[],
  Start extends unknown[] = [],
> = `${Start['length']}` extends keyof T
  ? | Unbranded<T, [...Start, T[Start['length']]]>
    | (number extends T['length'] ? never : Start['length'] extends T['length'] ? Start : never)
  : number extends T['length']
    ? [...Start, ...T[number][]]
    : Start;

// A list that is written out is resolved lazily, as a recursive type needs. A mapped one is not.
type Items<T extends readonly unknown[], R extends Rules> = T extends unknown
  ? T[number][] extends T
    ? Item<T[number], R>[]
    : [Exclude<keyof T, keyof unknown[] | `${number}`>] extends [never]
      ? TupleItems<T, R>
      : Items<Unbranded<T>, R>
  : never;

type TupleItems<T, R extends Rules> = T extends readonly [infer A, infer B]
  ? [Item<A, R>, Item<B, R>]
  : T extends readonly [infer A, infer B, infer C]
    ? [Item<A, R>, Item<B, R>, Item<C, R>]
    : T extends readonly [infer A, ...infer Rest extends unknown[]]
      ? Rest[number][] extends Rest
        ? [Item<A, R>, ...Item<Rest[number], R>[]]
        : MappedItems<T, R>
      : MappedItems<T, R>;

type MappedItems<T, R extends Rules> = { -readonly [Index in keyof T]: Item<T[Index], R> };

/** Whether a field is written. An index signature says nothing about that in any case. */
type Presence<Key, Value> = Key extends symbol
  ? 'never'
  : unknown extends Value
    ? MayBeMissing<Key>
    : [Value] extends [Omitted]
      ? 'never'
      : [Extract<Value, Omitted>] extends [never]
        ? 'always'
        : MayBeMissing<Key>;

type MayBeMissing<Key> =
  Record<never, never> extends Record<Key & PropertyKey, 0> ? 'always' : 'maybe';

// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- Editors then show the fields.
type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

type Fields<T, R extends Rules> = Flat<
  {
    -readonly [
      Key in keyof T as Presence<Key, Resolved<T[Key], R>> extends 'always' ? Key : never
    ]: Field<T[Key], R>;
  } & {
    -readonly [
      Key in keyof T as Presence<Key, Resolved<T[Key], R>> extends 'maybe' ? Key : never
    ]?: Field<T[Key], R>;
  }
>;

/** In props, `undefined` is `null`, so only the fields that are always functions or symbols go. */
type Props<T> = {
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

type PropsOfError<T> = Props<Omit<T, 'stack' | 'cause'>> & { cause?: JsonValue };

/**
 * The type of a `T` once it has been written as JSON and parsed again, with these replacers ahead of
 * the core ones. After a replacer that is not from `replacerFor`, it is `JsonValue`.
 *
 * @example
 * type Order = Jsonified<{ id: bigint; tags: Set<string> }>; // { id: string; tags: string[] }
 */
export type Jsonified<T, Replacers extends readonly Replacer[] = []> = unknown extends T
  ? JsonValue | undefined
  : T extends unknown
    ? unknown extends Resolved<T, Replacers>
      ? | JsonValue
        | (AfterToJSON<T> extends infer Json
            ? unknown extends Json
              ? undefined
              : Json extends Omitted
                ? undefined
                : never
            : never)
      : Converted<T, Replacers, undefined>
    : never;

/** The type that `nextServerSideSerialize` returns for a `T`. An invalid Date is `null` all the same. */
export type Serialized<T> = unknown extends T
  ? JsonValue
  : // This branch changes no result. It lets generic code cast a `Serialized<T>` to `T`.
    T extends string | number | boolean | null
    ? T
    : Converted<T, 'props', null>;
