// Compiled, never run: each line states a type that users rely on.
import { wrapConsole } from 'smart-replacer/console';
import 'smart-replacer/register';
import * as library from 'smart-replacer';
import type { JsonValue, LoggingOptions, Replacer, Serialized } from 'smart-replacer';
import { decode, encode, stringify, type CustomType } from 'smart-replacer/reversible';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(proof: Same<Actual, Expected>): void;
};

class Money {
  cents = 0;
  toJSON() {
    return { amount: 1n };
  }
}
class Point {
  x = 0;
  move() {}
}
interface Tree {
  at: Date;
  children: Tree[];
}
declare const tree: Tree;
declare const json: JsonValue;

const untyped: Replacer = { canHandle: (key) => key === 'a', replace: (_key, value) => value };
const replacers = [
  untyped,
  library.replacerFor(Date, (date, { depth }) => date.getTime() + depth),
  library.httpReplacer,
  library.fillDefaults({ env: 'prod' }),
];
JSON.stringify({}, library.createReplacerFunction({ replacers, monkeyPatchJSON: false }));
JSON.stringify({}, library.createReplacer(library.forLogging({ redact: ['a', /b/] })));
library.createReplacerFunction({
  replacers: [
    {
      canHandle: (_key, value) => value instanceof Date,
      replace: (_key, value: Date) => value.toISOString(),
    },
  ],
});
typeOf(library.createStringify(library.forLogging({ space: 2 }))(1)).is<string>(true);
export const line: string = library.createStringify()({ id: 1n });
const toText = library.createStringify();
typeOf([toText(null), toText(new Date()), toText([1], null, 2), toText(new Money())]).is<string[]>(
  true,
);
typeOf(toText(undefined)).is<string | undefined>(true);
typeOf(toText(() => 1)).is<string | undefined>(true);
typeOf(toText(Money)).is<string | undefined>(true);
typeOf(toText(Symbol())).is<string | undefined>(true);
typeOf(toText(1 as number | undefined)).is<string | undefined>(true);
typeOf(toText(1 as unknown)).is<string | undefined>(true);
typeOf(toText(JSON.parse('1'))).is<string | undefined>(true);
typeOf(toText({ toJSON() {} })).is<string | undefined>(true);
typeOf(toText({}, () => undefined)).is<string | undefined>(true);
export const ofAny = <T,>(value: T): string | undefined => toText(value);
typeOf(library.createNormalizer(library.forLogging())(1)).is<JsonValue | undefined>(true);
// @ts-expect-error An unknown option.
library.createStringify({ monkeyPatchJSON: true });
// @ts-expect-error The callback gets a Date.
library.replacerFor(Date, (date: string) => date);

class Singleton {
  private constructor() {}
  id = 1;
}
library.replacerFor(Singleton, (singleton) => singleton.id);
library.replacerFor(BigInt, (value) => typeOf(value).is<bigint>(true));
library.replacerFor(String, (value) => typeOf(value).is<string>(true));
library.replacerFor(Number, (value) => typeOf(value).is<number>(true));
library.replacerFor(Boolean, (value) => typeOf(value).is<boolean>(true));
library.replacerFor(Symbol, (value) => typeOf(value).is<symbol>(true));
library.replacerFor(Map, (map) => map.get('any key').anyField);
/** Like Node's `Buffer`, it declares no `prototype`. */
declare const Bytes: { new (size: number): { hex: string } };
library.replacerFor(Bytes, (bytes) => typeOf(bytes).is<{ hex: string }>(true));
class Entity<Props extends object> {
  constructor(readonly props: Props) {}
}
library.replacerFor(Entity, (entity) => ({ ...entity.props }));
abstract class Page<Item = string> {
  items: Item[] = [];
}
library.replacerFor(Page, (page) => page.items.map((item) => item.id));
typeOf(library.replacerFor(JSON.parse(''), (value) => value)).is<
  Replacer<ReturnType<typeof JSON.parse>>
>(true);
typeOf(library.replacerFor(JSON.parse(''), (point: Point) => point.x)).is<Replacer<Point>>(true);
export const forUntyped = <T,>(replace: (value: T) => 1): Replacer<T> =>
  library.replacerFor(JSON.parse(''), replace);
library.replacerFor<{ length: number }>(String, (text) => text.length);
export const asItself = <T extends object>(row: T) => library.nextServerSideSerialize(row) as T;
library.replacerFor(JSON.parse(''), (value) => value.toString());
library.createStringify({ replacers: [library.replacerFor(JSON.parse(''), (value) => value.id)] });
library.replacerFor<Date>(Date, (date) => date.getTime());
const mixed = [library.replacerFor(Date, (date) => date.getTime())];
mixed.push(library.replacerFor(Date, String), untyped);
export const forAny = <T,>(type: library.ClassOf<T>): Replacer<T> =>
  library.replacerFor(type, String);
library.createReplacerFunction(
  library.forResponses({ monkeyPatchJSON: true, onLoss: ({ path }) => path.length }),
);
typeOf(library.createAsyncStringify(library.forResponses({ lines: true }))(1)).is<
  AsyncIterableIterator<string>
>(true);
typeOf(library.streamResponse(['1'], { status: 201 })).is<Promise<Response>>(true);
library.replacerFor(JSON.parse(''), (point: Point) => point.x);
typeOf(library.createChunkedStringify({ space: 2 })(1)).is<IterableIterator<string>>(true);
library.createStringify({ censor: (number: string) => number.slice(-4) });
library.createStringify({ censor: (value, { depth }) => typeOf(value).is<unknown>(true) ?? depth });
library.forLogging({ secrets: ['a', /b/, undefined], allow: ['c'] } satisfies LoggingOptions);
// @ts-expect-error Only `forLogging` takes it.
library.createStringify({ secrets: ['a'] });

let write = library.createStringify();
write({}, ['a'], 2);
write({}, (key, value) => key.length + value.id, '\t');
typeOf([1].map(write)).is<(string | undefined)[]>(true);
new Map<symbol, Date>().forEach(write);
write = (value: unknown) => String(value);
write(1);
write = (value: unknown): string | undefined => (value ? 'yes' : undefined);
typeOf(write(1 as unknown)).is<ReturnType<typeof write>>(true);

let normalize = library.createNormalizer();
normalize satisfies (record: Record<string, unknown>) => Record<string, unknown>;
typeOf(normalize({ a: 1 })).is<JsonValue | undefined>(true);
typeOf([{}].map(normalize)).is<(JsonValue | undefined)[]>(true);
normalize = (value: unknown): JsonValue | undefined => String(value);
typeOf(normalize(1)).is<ReturnType<typeof normalize>>(true);

const props = library.nextServerSideSerialize({
  at: new Date(),
  nick: undefined as string | undefined,
  id: 1n,
  tags: new Set([new URL('a:b')]),
  lines: new Map<string, Date>(),
  pairs: new Map<Date, number>(),
  total: new Money(),
  point: new Point(),
  tuple: [1, new Date()] as [number, Date],
  error: new Error(),
  tree,
  json,
});
typeOf(props.at).is<string>(true);
typeOf(props.nick).is<string | null>(true);
typeOf(props.id).is<string>(true);
typeOf(props.tags).is<string[]>(true);
typeOf(props.lines).is<Record<string, string>>(true);
typeOf(props.pairs).is<Record<string, number> | [string, number][]>(true);
typeOf(props.total).is<{ amount: string }>(true);
typeOf(props.point).is<{ x: number }>(true);
typeOf(props.tuple).is<[number, string]>(true);
typeOf(props.error.message).is<string>(true);
typeOf(props.tree.children[0].children[0].at).is<string>(true);
typeOf(props.tree).is<Serialized<Tree>>(true);
props.json satisfies JsonValue;
// @ts-expect-error Props carry no stacks.
typeOf(props.error.stack);

typeOf(library.serialize(1, () => library.SkipSerialization)).is<JsonValue | undefined>(true);
typeOf(library.findUnserializable(1)[0].path).is<string[]>(true);

const money: CustomType<Money, number> = {
  name: 'Money',
  canHandle: (value) => value instanceof Money,
  encode: ({ cents }) => cents,
  decode: (cents) => Object.assign(new Money(), { cents }),
};
typeOf(stringify(1, { types: [money], errorStack: false })).is<string>(true);
typeOf(encode(1)).is<JsonValue>(true);
typeOf(decode(encode(1))).is<unknown>(true);

export const restoreConsole: () => void = wrapConsole({
  personal: ['email', 'card'],
  mask: (text, { kind, rule }) => (kind === 'card' ? text.slice(-4) : rule),
  format: ({ level, ...record }) => ({ severity: level.toUpperCase(), ...record }),
});
// @ts-expect-error It is no kind of personal data.
library.forLogging({ personal: ['name'] });
