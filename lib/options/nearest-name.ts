/** How many characters must be added, removed or replaced to turn one text into the other. */
function editDistance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (const character of one) {
    const above = row;
    row = [above[0] + 1];
    for (let index = 0; index < other.length; index++) {
      const replacing = above[index] + Number(character !== other[index]);
      row.push(Math.min(replacing, above[index + 1] + 1, row[index] + 1));
    }
  }
  return row[other.length];
}

/** The name that `typed` is most like, unless half or more of even that one differs. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let leastShare = 0.5;
  for (const name of names) {
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase());
    const share = distance / Math.max(typed.length, name.length);
    if (share < leastShare) [nearest, leastShare] = [name, share];
  }
  return nearest;
}
