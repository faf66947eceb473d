// What one piece of stored JSON becomes, apart from sharing.
import { isObject, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { isPlainObject } from '../values/kinds.js';
import { emptyError, fillError } from './errors.js';
import { expect, Fault, quote, TAG } from './format.js';
import { LEAVES } from './leaves.js';
import type { CustomType } from './options.js';
import { Branch, HOLE } from './walk.js';

/** Every tag, with the keys that it may have. */
const TAG_KEYS = new Map<string, string[]>([
  ...['Object', 'Map', 'Set', ...LEAVES.keys()].map((type): [string, string[]] => [
    type,
    ['value'],
  ]),
  ['undefined', []],
  ['hole', []],
  ['Error', ['class', 'enumerable', 'nonEnumerable', 'value']],
  ['Custom', ['name', 'value']],
  ['shared', ['id', 'value']],
  ['ref', ['id']],
]);

/** The result of a custom value, which cannot exist before its data is complete. */
export const UNFINISHED = Symbol();

/** The type that `json` is tagged with, or `undefined` for data. */
export function typeOf(json: unknown): string | undefined {
  if (!isObject(json) || !Object.hasOwn(json, TAG)) return undefined;
  const type = json[TAG];
  expect(typeof type === 'string', `a string under "${TAG}"`);
  const known = TAG_KEYS.get(type);
  if (!known) throw new Fault(`the tag ${quote(type)} is unknown`);
  for (const key of Object.keys(json)) {
    if (key !== TAG && !known.includes(key)) {
      throw new Fault(`the tag ${quote(type)} has no key ${quote(key)}`);
    }
  }
  return type;
}

function openData(json: unknown, parent: Branch, key: Key): unknown {
  // JSON text can spell -0, though we write it as a tag.
  if (json === 0) return json;
  expect(Array.isArray(json) || isPlainObject(json), 'JSON data');
  return new Branch(parent, key, json);
}

function openFields(type: string, fields: unknown, parent: Branch, key: Key): Branch {
  expect(isPlainObject(fields), `an object as the value of the ${type}`);
  return new Branch(parent, key, fields, type);
}

function openCollection(type: string, items: unknown, parent: Branch, key: Key): Branch {
  expect(Array.isArray(items), `an array as the value of the ${type}`);
  const step = type === 'Map' ? 2 : 1;
  expect(items.length % step === 0, 'a value after each key of the Map');
  const branch = new Branch(parent, key, items, type);
  const collection = (branch.result = type === 'Map' ? new Map() : new Set());
  branch.finish = () => {
    const { target } = branch;
    for (let index = 0; index < items.length; index += step) {
      if (collection instanceof Map) collection.set(target[index], target[index + 1]);
      else collection.add(target[index]);
    }
    expect(collection.size * step === items.length, `no repeats in the ${type}`);
  };
  return branch;
}

function openError(tag: Fields, parent: Branch, key: Key): Branch {
  const branch = openFields('Error', tag.value, parent, key);
  const { enumerable = [], nonEnumerable = [] } = tag;
  expect(Array.isArray(enumerable), 'an array under "enumerable"');
  expect(Array.isArray(nonEnumerable), 'an array under "nonEnumerable"');
  const error = (branch.result = emptyError(tag.class, branch.target));
  branch.finish = () => fillError(error, branch.target, enumerable, nonEnumerable);
  return branch;
}

function openCustom(tag: Fields, parent: Branch, key: Key, types: readonly CustomType[]): Branch {
  expect(typeof tag.name === 'string', 'the name of a custom type');
  const type = types.find(({ name }) => name === tag.name);
  if (!type) throw new Fault(`the option types has no type named ${quote(tag.name)}`);
  const branch = new Branch(parent, key, { value: tag.value }, 'Custom');
  branch.result = UNFINISHED;
  branch.finish = () => (branch.result = type.decode(branch.target.value));
  return branch;
}

/** Returns the finished value of `json`, whose tag is `type`, or the `Branch` that will make it. */
export function open(
  json: unknown,
  type: string | undefined,
  parent: Branch,
  key: Key,
  types: readonly CustomType[],
): unknown {
  const tag = json as Fields;
  switch (type) {
    case undefined:
      return openData(json, parent, key);
    case 'undefined':
      return undefined;
    case 'hole':
      expect(
        typeof key === 'number' && parent.level > 0 && !parent.type,
        'a hole only in an array',
      );
      return HOLE;
    case 'Object':
      return openFields(type, tag.value, parent, key);
    case 'Map':
    case 'Set':
      return openCollection(type, tag.value, parent, key);
    case 'Error':
      return openError(tag, parent, key);
    case 'Custom':
      return openCustom(tag, parent, key, types);
  }
  const leaf = LEAVES.get(type);
  // Only `shared` and `ref` get this far, and only from inside a `shared`.
  expect(leaf, 'an object as the shared value');
  expect(typeof tag.value === 'string', `a string as the value of the ${type}`);
  return leaf.decode(tag.value);
}
