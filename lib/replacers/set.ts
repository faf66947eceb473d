/** The first `count` members, without reading the rest. */
export function readSet(set: Iterable<unknown>, count: number): unknown[] {
  const members: unknown[] = [];
  for (const member of set) {
    if (members.length >= count) break;
    members.push(member);
  }
  return members;
}
