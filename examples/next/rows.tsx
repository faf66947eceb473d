import type { Serialized } from 'smart-replacer';

class Money {
  constructor(readonly cents: number) {}

  toJSON() {
    return `${(this.cents / 100).toFixed(2)} EUR`;
  }
}

/** Rows as a database client might return them. Next.js accepts none of these fields as a prop. */
export const loadRows = () => [
  {
    placed: new Date('2030-01-31T12:00:00Z'),
    note: undefined as string | undefined,
    lines: new Map([['tea', 2]]),
    id: 9007199254740993n,
    total: new Money(1250),
  },
];

export function Rows({ rows }: { rows: Serialized<ReturnType<typeof loadRows>> }) {
  return rows.map(({ id, placed, note, lines, total }) => (
    <p
      key={id}
    >{`${id}: ${placed.slice(0, 10)}, ${note ?? 'no note'}, ${lines.tea} tea, ${total}`}</p>
  ));
}
