// One table of values. The compiler checks each row's type, and running it checks each row's value.
import {
  clientSafeReplacer,
  createTypedNormalizer,
  forLogging,
  forResponses,
  httpReplacer,
  nextServerSideSerialize,
  replacerFor,
} from 'smart-replacer';
import type { Jsonified, JsonValue, Options, Serialized } from 'smart-replacer';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

let rows = 0;
/** `expected` has to fit the result's type and equal its value. `is` then pins that type. */
function row<Actual>(actual: Actual, expected: NoInfer<Actual>) {
  // With the replacer, a field that holds `undefined` differs from one that is missing.
  const [one, other] = [actual, expected].map((each) =>
    JSON.stringify([each], (_key, value) => value ?? String(value)),
  );
  if (one !== other) throw new Error(`row ${rows}: expected ${other}, got ${one}`);
  rows++;
  return { is: <Expected,>(proof: Same<Actual, Expected>) => proof };
}
/** Gives a value its declared type, which assignment would narrow. */
const typed = <T,>(value: T) => value;

class Money {
  #cents = 150n;
  toJSON() {
    return { cents: this.#cents };
  }
}
class Point {
  x = 1;
  move() {}
}
class Declined extends Error {
  status = 402;
}
interface Tree {
  at: Date;
  children: Tree[];
  parent?: Tree;
}
interface Folder extends Map<string, Folder> {
  depth?: never;
}
type List = [bigint, List | null];
type Expression = number | [string, ...Expression[]];
type Brand<T> = T & { readonly brand: unique symbol };
const EPOCH = '1970-01-01T00:00:00.000Z';
const at = new Date(0);
const run = () => 1;

const json = createTypedNormalizer({ errorStack: false });
row(json(1n), '1').is<string>(true);
row(json(undefined), undefined).is<undefined>(true);
row(json(typed<'a' | 1 | null>('a')), 'a').is<'a' | 1 | null>(true);
row(json(typed<unknown>(run)), undefined).is<JsonValue | undefined>(true);
row(json({ at, tags: new Set([1n]) }), { at: EPOCH, tags: ['1'] }).is<{
  at: string;
  tags: string[];
}>(true);
row(
  json(
    typed<{ a?: bigint; b: Date | undefined; c: unknown; run(): number; readonly d: 1 }>({
      b: undefined,
      c: 1,
      run,
      d: 1,
    }),
  ),
  { c: 1, d: 1 },
).is<{ a?: string; b?: string; c?: JsonValue; d: 1 }>(true);
row(json([1, undefined, run]), [1, null, null]).is<(number | null)[]>(true);
row(json(typed<readonly [1n, Date, undefined, 2?]>([1n, at, undefined])), ['1', EPOCH, null]);
row(json(typed<[number, ...Date[]]>([1, at])), [1, EPOCH]).is<[number, ...string[]]>(true);
row(json(new Map([['a', typed<bigint | undefined>(1n)]])), { a: '1' }).is<Record<string, string>>(
  true,
);
row(json(new Map([[at, 1]])), [[EPOCH, 1]]).is<Record<string, number> | [string, number][]>(true);
row(json(typed<Record<string, Date | undefined>>({ a: at, b: undefined })), { a: EPOCH }).is<
  Record<string, string>
>(true);
row(json([new Money()]), [{ cents: '150' }]).is<{ cents: string }[]>(true);
row(json({ a: { toJSON: () => undefined }, [Symbol.iterator]: 1, point: new Point() }), {
  point: { x: 1 },
}).is<{ point: { x: number } }>(true);
row(json(new Declined('no')), { name: 'Error', message: 'no', status: 402 });
row(json(new Uint8Array([7])), { 0: 7 }).is<Record<string, number>>(true);
row(
  json([
    /a/,
    Promise.resolve(1),
    new Headers(),
    new FormData(),
    new WeakMap(),
    new ArrayBuffer(1),
  ] as const),
  [{}, {}, {}, {}, {}, {}],
)
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It is what JSON writes.
  .is<[{}, {}, {}, {}, {}, {}]>(true);
const id = 'a' as Brand<string>;
row(json(id), id).is<Brand<string>>(true);
row(json([at] as Brand<Date[]>), [EPOCH]).is<string[]>(true);
row(json([1, at] as Brand<[number, Date]>), [1, EPOCH]).is<[number, string]>(true);
row(json(typed<{ kind: 'a'; at: Date } | { kind: 'b' }>({ kind: 'b' })), { kind: 'b' }).is<
  { kind: 'a'; at: string } | { kind: 'b' }
>(true);
row(json(typed<Tree>({ at, children: [{ at, children: [] }] })), {
  at: EPOCH,
  children: [{ at: EPOCH, children: [] }],
}).is<Jsonified<Tree>>(true);
row(json(typed<Folder>(new Map([['a', new Map()]]))), { a: {} });
row(json(typed<List>([1n, [2n, null]])), ['1', ['2', null]]);
row(json(typed<Expression>(['+', 1, ['-', 2]])), ['+', 1, ['-', 2]]);
row(json(typed<JsonValue>({ a: [1] })), { a: [1] });

const asNumber = replacerFor(Date, (date) => date.getTime());
const own = createTypedNormalizer({
  replacers: [
    asNumber,
    replacerFor(BigInt, (value) => Number(value)),
    replacerFor(Point, ({ x }) => new Set([at, x])),
    replacerFor(URL, () => undefined),
    replacerFor(RegExp, () => at),
  ],
});
row(own({ at, id: 1n, money: new Money() }), { at: 0, id: 1, money: { cents: 150 } }).is<{
  at: number;
  id: number;
  money: { cents: number };
}>(true);
row(own({ point: new Point(), url: new URL('a:b') }), { point: [0, 1] }).is<{ point: number[] }>(
  true,
);
// Replacers do not chain, but they do see the result of a `toJSON`.
row(own(/a/), EPOCH).is<string>(true);
row(own({ toJSON: () => at }), 0).is<number>(true);
row(
  createTypedNormalizer({ replacers: [replacerFor(Map, (map) => map.size)] })(
    typed<ReadonlyMap<1, 1>>(new Map()),
  ),
  0,
).is<number>(true);

const response = createTypedNormalizer(forResponses({ replacers: [asNumber] }));
row(response({ id: 1n, tags: new Set(['a']), at }), { id: '1', tags: ['a'], at: 0 }).is<{
  id: string;
  tags: string[];
  at: number;
}>(true);
row(response(new Declined('no')), { name: 'Error', message: 'no', status: 402 });
row(response(Object.assign(new Error('no'), { sql: 'select 1' })), {
  name: 'Error',
  message: 'no',
});
row(createTypedNormalizer(forResponses())([1n]), ['1']).is<string[]>(true);
row(createTypedNormalizer()([1n]), ['1']).is<string[]>(true);
row(createTypedNormalizer({ replacers: [clientSafeReplacer], safe: false })([1n]), ['1']).is<
  string[]
>(true);

const mixed = createTypedNormalizer({ replacers: [asNumber, httpReplacer] });
row(mixed(at), 0).is<number>(true);
row(mixed({ at }), { at: 0 }).is<JsonValue>(true);
row(
  createTypedNormalizer({ replacers: [{ canHandle: (key) => key === 'a', replace: () => 1 }] })({
    a: at,
  }),
  { a: 1 },
).is<JsonValue>(true);
row(createTypedNormalizer({ redact: ['a'] })({ a: 1 }), { a: '[Redacted]' }).is<JsonValue>(true);
row(createTypedNormalizer(forResponses({ maxDepth: 1 }))([[1]]), ['[Array]']).is<JsonValue>(true);
row(createTypedNormalizer(forLogging())([NaN]), ['NaN']).is<JsonValue>(true);
row(createTypedNormalizer(typed<Options>({}))([1]), [1]).is<JsonValue>(true);
row(createTypedNormalizer({ replacers: [asNumber].slice(1) })([at]), [EPOCH]).is<JsonValue>(true);

const props = nextServerSideSerialize;
row(props([at] as Brand<Date[]>), [EPOCH]).is<string[]>(true);
row(props([1, at] as Brand<[number, Date]>), [1, EPOCH]).is<[number, string]>(true);
row(
  props([
    new URLSearchParams('a=1'),
    new Blob([]),
    new ArrayBuffer(1),
    new Headers(),
    new FormData(),
    new WeakMap(),
  ]),
  ['a=1', '[Blob: 0 bytes]', '[ArrayBuffer: 1 bytes]', '[Headers]', '[FormData]', '[WeakMap]'],
).is<string[]>(true);
row(props(typed<{ a: string | undefined }>({ a: undefined })), { a: null }).is<
  Serialized<{ a: string | undefined }>
>(true);

export const misspelt = () => [
  // @ts-expect-error An unknown option.
  createTypedNormalizer({ errorStack: false, sortKey: true }),
  // @ts-expect-error An unknown option.
  forResponses({ space: 2, replacer: [] }),
];
console.log(rows);
