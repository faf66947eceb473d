import { DEPTH_CEILING, VALUE_CEILING } from '../options/ceilings.js';
import { countIndexes, enumerableSymbols } from '../values/extra-keys.js';
import { messageOf } from '../values/failures.js';
import { nativeStringify } from '../values/native.js';
import { classNameOf, isObject, testSafely, type Fields } from '../values/objects.js';
import { pathTo, type Key, type Place } from '../values/path.js';
import { isPlainArray, isPlainObject } from '../values/kinds.js';
import { toJSONOf } from '../values/to-json.js';

/** A place where JSON would not give the data back. */
export interface Unserializable {
  /** The keys from the root: `[]` for the root itself. */
  path: string[];
  /** What is there, in words for a person. */
  reason: string;
}

/** A longer run of holes is one finding, or `new Array(1e9)` would fill the memory with them. */
const MOST_LISTED_HOLES = 100;
/** Where getters make data without end, the search stops at this level. */
const DEEPEST_SEARCH = 100_000;

interface Container extends Place {
  readonly value: Fields;
  /** What is left to look at, last first: a key to read, or a key with its fault. */
  readonly todo: (string | [key: Key, reason: string])[];
}

function faultOfLeaf(value: unknown): string | undefined {
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return '-0 comes back as 0';
    return Number.isFinite(value) ? undefined : `${value} comes back as null`;
  }
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return undefined;
  return `JSON has no ${typeof value === 'bigint' ? 'BigInt' : typeof value}`;
}

function faultOfObject(value: Fields): string | undefined {
  if (!isPlainObject(value) && !isPlainArray(value)) {
    return `an instance of ${classNameOf(value) || 'a class'} does not come back as one`;
  }
  // An enumerable `toJSON` is reported as the function that it is.
  const hasHiddenToJSON =
    !Object.prototype.propertyIsEnumerable.call(value, 'toJSON') && toJSONOf(value);
  return hasHiddenToJSON ? 'toJSON replaces the object' : undefined;
}

function listArray(keys: string[], length: number): Container['todo'] {
  const indexes = countIndexes(keys, length);
  const todo: Container['todo'] = [];
  let expected = 0;
  for (const key of [...keys.slice(0, indexes), undefined]) {
    const index = Number(key ?? length);
    if (index - expected > MOST_LISTED_HOLES)
      todo.push([expected, `${index - expected} holes come back as null`]);
    else while (expected < index) todo.push([expected++, 'a hole comes back as null']);
    expected = index + 1;
    if (key !== undefined) todo.push(key);
  }
  for (const key of keys.slice(indexes)) todo.push([key, 'a named key on an array is dropped']);
  return todo;
}

function listChildren(value: Fields): Container['todo'] {
  const keys = Object.keys(value);
  const todo: Container['todo'] = Array.isArray(value) ? listArray(keys, value.length) : keys;
  for (const symbol of enumerableSymbols(value))
    todo.push([String(symbol), 'a symbol key is dropped']);
  return todo.reverse();
}

/** How deep `JSON.stringify` can go depends on the runtime's stack, so it has to be tried. */
function nativeReaches(levels: number): boolean {
  let nested: unknown = 0;
  for (let level = 0; level < levels; level++) nested = [nested];
  return levels < DEEPEST_SEARCH && testSafely(nativeStringify, nested);
}

/** Goes depth first without recursion, and looks inside each object once. */
function* search(root: unknown): Generator<Unserializable> {
  const isOpen = new Map<object, boolean>();
  let reachedLevel = DEPTH_CEILING;
  let current: Container | undefined = {
    parent: undefined,
    key: '',
    level: 0,
    value: { '': root },
    todo: [''],
  };

  /** Returns the child's fault, or else opens it if it has children. */
  function visit(parent: Container, key: string): string | undefined {
    const value = parent.value[key];
    if (!isObject(value)) return faultOfLeaf(value);
    if (isOpen.has(value)) return isOpen.get(value) ? 'a circular reference' : undefined;
    const fault = faultOfObject(value);
    if (fault) return fault;
    if (parent.level >= reachedLevel) {
      if (!nativeReaches(Math.ceil(reachedLevel * 1.1)))
        return 'nested too deeply for JSON.stringify';
      reachedLevel = Math.ceil(reachedLevel * 1.1);
    }
    if (isOpen.size >= VALUE_CEILING) return 'too many objects to check';
    current = { parent, key, level: parent.level + 1, value, todo: listChildren(value) };
    isOpen.set(value, true);
    return undefined;
  }

  while (current) {
    const parent: Container = current;
    const next = parent.todo.pop();
    if (next === undefined) {
      isOpen.set(parent.value, false);
      current = parent.parent as Container | undefined;
      continue;
    }
    const key = typeof next === 'string' ? next : next[0];
    let reason: string | undefined;
    try {
      reason = typeof next === 'string' ? visit(parent, next) : next[1];
    } catch (thrown) {
      reason = `reading it throws: ${messageOf(thrown)}`;
    }
    if (reason) yield { path: pathTo(parent, key), reason };
  }
}

/**
 * Returns every place where `JSON.parse(JSON.stringify(value))` would not give the same data
 * back. It never throws, and reports what is inside a shared object once.
 *
 * @example
 * findUnserializable({ at: new Date() })[0].path; // ['at']
 */
export const findUnserializable = (value: unknown): Unserializable[] => [...search(value)];

/** Whether `JSON.parse(JSON.stringify(value))` gives the same data back. It never throws. */
export const isSerializable = (value: unknown): boolean => search(value).next().done === true;
