import type { Key } from '../path.js';
import { countIndexes, enumerableSymbols } from '../plain-data/extra-keys.js';
import {
  classNameOf,
  isObject,
  isPlainArray,
  isPlainObject,
  kindOf,
  prototypeOf,
  type Fields,
} from '../type-tests.js';
import type { JsonValue } from '../types.js';
import { binaryTypeOf } from './binary.js';
import { describeError } from './errors.js';
import { Fault, TAG, tagged } from './format.js';
import { LEAVES } from './leaves.js';
import { toSettings, type CustomType, type ReversibleOptions, type Settings } from './options.js';
import { checkSize, writeEncoded } from './size.js';
import { Branch, createWalk, holderOf, store } from './walk.js';

/** Where an object was first met. A container's is its `Branch`. */
type Occurrence = Pick<Branch, 'parent' | 'key' | 'rank' | 'type'>;

const encodeLeaf = (type: string, value: unknown): Fields =>
  tagged(type, LEAVES.get(type)!.encode(value as never));

function encodePrimitive(value: unknown): unknown {
  switch (typeof value) {
    case 'number':
      return Number.isFinite(value) && !Object.is(value, -0) ? value : encodeLeaf('Number', value);
    case 'bigint':
      return encodeLeaf('BigInt', value);
    case 'undefined':
      return { [TAG]: 'undefined' };
    case 'function':
    case 'symbol':
      throw new Fault(`a ${typeof value} would not come back`);
    default:
      return value;
  }
}

function refuseKeys(keys: readonly (string | symbol)[]): void {
  if (keys.length > 0) throw new Fault(`its key ${String(keys[0])} would not come back`);
}

/** The built-in class of a value that is not an instance of a subclass. */
function exactTypeOf(value: Fields): string | undefined {
  const prototype = prototypeOf(value);
  if (prototype === (Date.prototype as unknown)) return 'Date';
  const kind = kindOf(value);
  const type = kind === 'Map' || kind === 'Set' ? kind : binaryTypeOf(value);
  const isKnown = kind === 'Map' || kind === 'Set' || (kind === 'Object' && LEAVES.has(type));
  return isKnown && prototype && (type === 'Buffer' || classNameOf(prototype) === type)
    ? type
    : undefined;
}

/** Puts the branch's children under `value` in a tag of its type. */
function inTag(branch: Branch, details?: Fields): Branch {
  branch.result = { [TAG]: branch.type, ...details, value: branch.target };
  return branch;
}

function encodeArray(array: unknown[], parent: Branch, key: Key): Branch {
  const keys = Object.keys(array);
  refuseKeys(keys.slice(countIndexes(keys, array.length)));
  refuseKeys(enumerableSymbols(array));
  return new Branch(parent, key, array, undefined);
}

function encodeObject(object: object, parent: Branch, key: Key): unknown {
  if (isPlainArray(object)) return encodeArray(object, parent, key);
  const value = object as Fields;
  if (isPlainObject(object)) {
    refuseKeys(enumerableSymbols(value));
    const keys = Object.keys(value);
    return keys.includes(TAG)
      ? inTag(new Branch(parent, key, value, keys, 'Object'))
      : new Branch(parent, key, value, keys);
  }
  if (kindOf(value) === 'Error') {
    const { keys, ...details } = describeError(value);
    return inTag(new Branch(parent, key, value, keys, 'Error'), details);
  }

  const type = exactTypeOf(value);
  if (!type) {
    throw new Fault(
      `an instance of ${classNameOf(value) || 'a class'} would not come back; describe it in the option types`,
    );
  }
  // A URL keeps its state under symbols in some runtimes, and a typed array has a key per element.
  if (type !== 'URL' && !ArrayBuffer.isView(value)) {
    refuseKeys(Object.keys(value));
    refuseKeys(enumerableSymbols(value));
  }
  return type === 'Map' || type === 'Set'
    ? inTag(new Branch(parent, key, [...(value as never as Iterable<unknown>)], undefined, type))
    : encodeLeaf(type, value);
}

function encodeCustom(type: CustomType, value: unknown, parent: Branch, key: Key): Branch {
  const branch = new Branch(parent, key, { value: type.encode(value) }, ['value'], 'Custom');
  Object.assign(branch.target, { [TAG]: 'Custom', name: type.name });
  return branch;
}

/**
 * Wraps each value that is referred to, and gives it an id. Numbered in the order they were
 * finished, they can be read in the order of their ids, however the keys around them get reordered.
 */
function numberShared(references: Map<Occurrence, Fields[]>): void {
  const inOrder = [...references].sort(([one], [other]) => one.rank - other.rank);
  inOrder.forEach(([{ parent, key }, tags], index) => {
    const id = index + 1;
    const target = parent!.target as Fields;
    store(target, key, { [TAG]: 'shared', id, value: target[key] });
    for (const tag of tags) tag.id = id;
  });
}

export function encodeWith(root: unknown, settings: Settings): JsonValue {
  const { types } = settings;
  const seen = new Map<unknown, Occurrence>();
  const references = new Map<Occurrence, Fields[]>();

  function refer(occurrence: Occurrence): Fields {
    if (occurrence.type === 'Custom' && occurrence.rank === 0) {
      throw new Fault('a value of a custom type cannot be inside its own data');
    }
    const tag = { [TAG]: 'ref', id: 0 };
    if (!references.get(occurrence)?.push(tag)) references.set(occurrence, [tag]);
    return tag;
  }

  function visit(value: unknown, parent: Branch, key: Key): unknown {
    if (parent.type === 'Map') return new Branch(parent, key, value as unknown[], undefined);
    if (value === undefined && typeof key === 'number' && !(key in parent.source))
      return { [TAG]: 'hole' };
    const hasIdentity = isObject(value) || typeof value === 'function';
    const earlier = hasIdentity && seen.get(value);
    if (earlier) return refer(earlier);
    const type = types.length > 0 ? types.find((each) => each.canHandle(value)) : undefined;
    if (!type && !isObject(value)) return encodePrimitive(value);

    const result = type
      ? encodeCustom(type, value, parent, key)
      : encodeObject(value as object, parent, key);
    if (hasIdentity) seen.set(value, result instanceof Branch ? result : { parent, key, rank: 0 });
    return result;
  }

  const holder = holderOf(root);
  createWalk('encode', visit, settings)(holder);
  numberShared(references);
  return (holder.target as Fields)[''] as JsonValue;
}

/**
 * Turns a value into JSON data from which `decode` rebuilds it, such as a Next.js prop. Plain JSON
 * data encodes to itself. Anything that would not come back throws a `TypeError` with its path.
 *
 * @example
 * encode({ id: 7n }); // { id: { '~type': 'BigInt', value: '7' } }
 */
export function encode(value: unknown, options: ReversibleOptions = {}): JsonValue {
  const settings = toSettings(options);
  const encoded = encodeWith(value, settings);
  if (settings.maxBytes < Infinity) checkSize(writeEncoded(encoded), settings);
  return encoded;
}
