// Compiled, never run: the types that a client of Hono sees, and those of Drizzle's rows.
import { bigint, jsonb, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { Hono } from 'hono';
import { hc, type InferResponseType } from 'hono/client';
import {
  createTypedNormalizer,
  forResponses,
  replacerFor,
  type Jsonified,
  type JsonValue,
} from 'smart-replacer';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(proof: Same<A, B>): void;

const toJson = createTypedNormalizer(
  forResponses({ replacers: [replacerFor(Date, (date) => date.getTime())] }),
);

export const orders = pgTable('orders', {
  id: bigint({ mode: 'bigint' }).primaryKey(),
  note: text(),
  placed: timestamp().notNull(),
  lines: jsonb().$type<{ sku: string; gift?: boolean }[]>().notNull(),
  raw: jsonb(),
});
type Order = typeof orders.$inferSelect;
same<
  Jsonified<Order>,
  {
    id: string;
    note: string | null;
    placed: string;
    lines: { sku: string; gift?: boolean }[];
    raw?: JsonValue;
  }
>(true);

interface Comment {
  at: Date;
  replies: Comment[];
}
declare const [rows, thread]: [Order[], Comment];

export const app = new Hono()
  .get('/one', (context) => context.json(toJson({ id: 1n, tags: new Set(['a']), at: new Date() })))
  .get('/orders', (context) => context.json(toJson({ rows })))
  .get('/thread', (context) => context.json(toJson(thread)));
const client = hc<typeof app>('http://127.0.0.1');

same<InferResponseType<typeof client.one.$get>, { id: string; tags: string[]; at: number }>(true);
export const placed: number = (await (await client.orders.$get()).json()).rows[0].placed;
export const at: number = (await (await client.thread.$get()).json()).replies[0].replies[0].at;

// A large type: 1,000 fields of rows, and 40 levels.
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Deep<T> = { a: { b: [{ c: Map<string, { d: Set<{ e: T }>[] }> }] } };
declare const large: Record<`f${Digit}${Digit}${Digit}`, Order> & {
  deep: Deep<Deep<Deep<Deep<Deep<Date>>>>>;
};
const { f999, deep } = toJson(large);
export const last: number = f999.placed;
export const inner = deep.a.b[0].c.any.d[0][0].e.a.b satisfies JsonValue;
