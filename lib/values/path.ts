export type Key = string | number;

/** The keys that lead to a value. */
export type Path = readonly string[];

/** A value's place in a tree: its key, under its parent. The root has level 1. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: Key;
  readonly level: number;
}

/** The keys from the root to the child of `parent` called `key`. */
export function pathTo(parent: Place | undefined, key: Key): string[] {
  const path = [];
  while (parent && parent.level > 0) {
    path.push(String(key));
    key = parent.key;
    parent = parent.parent;
  }
  return path.reverse();
}

/** A path for an error message, such as `$.users.0.name`. */
export const describePath = (path: Path): string =>
  ['$', ...path].join('.').replace(/(.{400}).+/s, '$1...');

export const describePlace = (parent: Place | undefined, key: Key): string =>
  describePath(pathTo(parent, key));

/** The same for `apiKey`, `api_key` and `API-KEY`. */
export const looseName = (key: string): string => key.toLowerCase().replace(/[-_]/g, '');
