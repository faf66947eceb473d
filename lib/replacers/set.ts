/** The first `count` members, without reading the rest. */
export function readSet(set: Iterable<unknown>, count: number): unknown[] {
  const members: unknown[] = [];
  if (count > 0) {
    for (const member of set) if (members.push(member) === count) break;
  }
  return members;
}
