import type { InferGetServerSidePropsType } from 'next';
import { useEffect, useMemo, useState } from 'react';
import { decode, encode } from 'smart-replacer/reversible';
import { loadRows } from '../rows';

interface Order {
  placed: Date;
  lines: Map<string, number>;
}

export function getServerSideProps() {
  const [{ placed, lines }] = loadRows();
  return { props: { encoded: encode({ placed, lines } satisfies Order) } };
}

export default function Page({ encoded }: InferGetServerSidePropsType<typeof getServerSideProps>) {
  const { placed, lines } = useMemo(() => decode(encoded) as Order, [encoded]);
  const [side, setSide] = useState('server');
  useEffect(() => setSide('browser'), []);
  return (
    <p id={side}>
      {`A ${placed.constructor.name} in ${placed.getUTCFullYear()}, and a ${lines.constructor.name} with ${lines.get('tea')} tea`}
    </p>
  );
}
