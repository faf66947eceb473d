import type { JsonValue } from '../options/types.js';
import { binaryTypeOf } from '../values/buffers.js';
import { countIndexes, enumerableSymbols } from '../values/extra-keys.js';
import { writeData } from '../values/json-text.js';
import { isPlainArray, isPlainObject, kindOf } from '../values/kinds.js';
import { classNameOf, isObject, prototypeOf, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { describeError } from './errors.js';
import { Fault, TAG, tagged } from './format.js';
import { LEAVES } from './leaves.js';
import { toSettings, type CustomType, type ReversibleOptions, type Settings } from './options.js';
import { Sharing } from './sharing.js';
import { checkSize } from './size.js';
import { TEMPORAL_TYPES } from './temporal.js';
import { Branch, createWalk, holderOf } from './walk.js';

const encodeLeaf = (type: string, value: unknown): Fields =>
  tagged(type, LEAVES.get(type)!.encode(value as never));

function encodePrimitive(value: unknown): Fields {
  if (typeof value === 'number') return encodeLeaf('Number', value);
  if (typeof value === 'bigint') return encodeLeaf('BigInt', value);
  if (value === undefined) return { [TAG]: 'undefined' };
  throw new Fault(`a ${typeof value} would not come back`);
}

function refuseKeys(keys: readonly (string | symbol)[]): void {
  if (keys.length > 0) throw new Fault(`its key ${String(keys[0])} would not come back`);
}

const COMMON_TYPES = new Map<unknown, string>(
  [Date, Map, Set].map(({ prototype, name }) => [prototype, name]),
);

/** The tag for an error, or for a built-in object that is not an instance of a subclass. */
function builtInTypeOf(value: object): string | undefined {
  const prototype = prototypeOf(value);
  const common = COMMON_TYPES.get(prototype);
  if (common) return common;
  const kind = kindOf(value);
  if (kind === 'Error') return kind;
  const type = kind === 'Map' || kind === 'Set' ? kind : binaryTypeOf(value);
  const isKnown = kind === 'Map' || kind === 'Set' || (kind === 'Object' && LEAVES.has(type));
  if (!isKnown || !prototype) return undefined;
  // The name of a Temporal class is not its tag, and a subclass only inherits the tag.
  if (TEMPORAL_TYPES.includes(type))
    return Object.hasOwn(prototype, Symbol.toStringTag) ? type : undefined;
  return type === 'Buffer' || classNameOf(prototype) === type ? type : undefined;
}

function encodeCollection(type: string, collection: Fields, parent: Branch, key: Key): Branch {
  const items: unknown[] = [];
  (collection as never as Map<unknown, unknown>).forEach(
    type === 'Map' ? (item, name) => items.push(name, item) : (item) => items.push(item),
  );
  const branch = new Branch(parent, key, items, type);
  // The list is ours, so it is converted in place.
  branch.result = tagged(type, (branch.target = branch.children as never));
  return branch;
}

function encodeArray(array: unknown[], parent: Branch, key: Key): Branch {
  const keys = Object.keys(array);
  refuseKeys(keys.slice(countIndexes(keys, array.length)));
  refuseKeys(enumerableSymbols(array));
  return new Branch(parent, key, array);
}

function encodeRecord(record: Fields, parent: Branch, key: Key): Branch {
  refuseKeys(enumerableSymbols(record));
  const branch = new Branch(parent, key, record);
  if (TAG in branch.target) branch.result = tagged('Object', branch.target);
  return branch;
}

function encodeError(error: Fields, parent: Branch, key: Key, settings: Settings): Branch {
  const { fields, ...details } = describeError(error, settings.errorStack);
  const branch = new Branch(parent, key, fields, 'Error');
  branch.result = { [TAG]: 'Error', ...details, value: branch.target };
  return branch;
}

function encodeInstance(value: Fields, parent: Branch, key: Key, settings: Settings): unknown {
  const type = builtInTypeOf(value);
  if (!type) {
    throw new Fault(
      `an instance of ${classNameOf(value) || 'a class'} would not come back; describe it in the option types`,
    );
  }
  if (type === 'Error') return encodeError(value, parent, key, settings);
  // A typed array has a key per element, and a URL keeps its state under symbols in some runtimes.
  if (!ArrayBuffer.isView(value)) refuseKeys(Object.keys(value));
  if (!type.startsWith('URL')) refuseKeys(enumerableSymbols(value));
  return type === 'Map' || type === 'Set'
    ? encodeCollection(type, value, parent, key)
    : encodeLeaf(type, value);
}

function encodeObject(value: object, parent: Branch, key: Key, settings: Settings): unknown {
  if (isPlainArray(value)) return encodeArray(value, parent, key);
  if (isPlainObject(value)) return encodeRecord(value, parent, key);
  return encodeInstance(value as Fields, parent, key, settings);
}

export function encodeWith(root: unknown, settings: Settings): JsonValue {
  const { types } = settings;
  const sharing = new Sharing();
  const unfinishedCustom = new Set<unknown>();

  function encodeCustom(type: CustomType, value: unknown, parent: Branch, key: Key): Branch {
    const tag = { [TAG]: 'Custom', name: type.name, value: type.encode(value) };
    const branch = new Branch(parent, key, tag, 'Custom');
    unfinishedCustom.add(value);
    branch.finish = () => unfinishedCustom.delete(value);
    return branch;
  }

  function visit(value: unknown, parent: Branch, key: Key): unknown {
    if (value === undefined && typeof key === 'number' && !(key in parent.children)) {
      return { [TAG]: 'hole' };
    }
    let type: CustomType | undefined;
    if (types.length > 0) {
      if (unfinishedCustom.has(value))
        throw new Fault('a value of a custom type cannot be inside its own data');
      type = types.find((each) => each.canHandle(value));
    }
    if (!type && !isObject(value)) return encodePrimitive(value);
    // A primitive of a custom type is boxed afresh, so it has a place but is never shared.
    return (
      sharing.meet(Object(value) as object, parent, key) ??
      (type
        ? encodeCustom(type, value, parent, key)
        : encodeObject(value as object, parent, key, settings))
    );
  }

  const holder = holderOf(root);
  createWalk('encode', visit, settings)(holder);
  sharing.assignIds();
  return holder.target[0] as JsonValue;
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
  if (settings.maxBytes < Infinity) checkSize(writeData(encoded), settings);
  return encoded;
}
