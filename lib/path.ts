export type Key = string | number;

/** A value's place in a tree: its key, under its parent. The root's parent has level 0. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: Key;
  readonly level: number;
}

/** The keys from the root to the child of `parent` called `key`. */
export function pathTo(parent: Place, key: Key): string[] {
  const path = [];
  for (; parent.level > 0; parent = parent.parent!) {
    path.push(String(key));
    key = parent.key;
  }
  return path.reverse();
}

/** That path for an error message, such as `$.users.0.name`. */
export const describePlace = (parent: Place, key: Key): string =>
  ['$', ...pathTo(parent, key)].join('.').replace(/(.{400}).+/s, '$1...');
