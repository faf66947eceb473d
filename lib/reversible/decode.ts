import { writeData } from '../values/json-text.js';
import { isObject, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { expect, Fault } from './format.js';
import { open, typeOf, UNFINISHED } from './open.js';
import { toSettings, type ReversibleOptions, type Settings } from './options.js';
import { checkSize } from './size.js';
import { Branch, createWalk, holderOf, type Visit } from './walk.js';

function idOf({ id }: Fields): number {
  expect(Number.isSafeInteger(id), 'a whole number as the id');
  return id as number;
}

/** Opens every shared value, wherever it stands: reordered keys can put a reference first. */
function findShared(root: unknown, settings: Settings): Map<number, unknown> {
  const shared = new Map<number, unknown>();

  function openShared(tag: Fields, parent: Branch, key: Key): object {
    const id = idOf(tag);
    if (shared.has(id)) throw new Fault(`two shared values have the id ${id}`);
    const { value } = tag;
    const opened = isObject(value) && open(value, typeOf(value), parent, key, settings.types);
    expect(isObject(opened), 'an object as the shared value');
    shared.set(id, opened);
    return opened;
  }

  const scan: Visit = (json, parent, key) => {
    const type = typeOf(json);
    if (type === 'ref') return undefined;
    const opened =
      type === 'shared'
        ? openShared(json as Fields, parent, key)
        : open(json, type, parent, key, settings.types);
    // The search goes through a twin, which leaves the real branch to be filled later.
    if (!(opened instanceof Branch)) return undefined;
    return new Branch(parent, key, opened.keys ? opened.target : opened.children, opened.type);
  };
  createWalk('decode', scan, settings)(holderOf(root));
  return shared;
}

export function decodeWith(root: unknown, settings: Settings): unknown {
  let shared: Map<number, unknown> | undefined;

  function resolve(id: number): unknown {
    if (!shared) {
      shared = findShared(root, settings);
      // In the order of their ids, each one needs only finished values and its own ancestors.
      for (const [, opened] of [...shared].sort(([one], [other]) => one - other)) {
        if (opened instanceof Branch) walk(opened);
      }
    }
    const opened = shared.get(id);
    if (!opened) throw new Fault(`no shared value has the id ${id}`);
    if (!(opened instanceof Branch)) return opened;
    expect(opened.result !== UNFINISHED, 'a custom value to be complete before its use');
    return opened.result;
  }

  const visit: Visit = (json, parent, key) => {
    const type = typeOf(json);
    return type === 'shared' || type === 'ref'
      ? resolve(idOf(json as Fields))
      : open(json, type, parent, key, settings.types);
  };
  const walk = createWalk('decode', visit, settings);
  const holder = holderOf(root);
  walk(holder);
  return holder.target[0];
}

/**
 * Rebuilds the value that `encode` wrote, without changing `json`. The data may be untrusted: a bad
 * tag or reference throws a `TypeError` with its path.
 *
 * @example
 * decode({ id: { '~type': 'BigInt', value: '7' } }); // { id: 7n }
 */
export function decode(json: unknown, options: ReversibleOptions = {}): unknown {
  const settings = toSettings(options);
  const value = decodeWith(json, settings);
  // Only now is it known to be JSON, and so to have a size.
  if (settings.maxBytes < Infinity) checkSize(writeData(json), settings);
  return value;
}
