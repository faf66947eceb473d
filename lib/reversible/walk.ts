// The loop under both `encode` and `decode`. It does not recurse, so depth cannot overflow the stack.
import { throwLimitExceeded } from '../options/ceilings.js';
import { fail, messageOf } from '../values/failures.js';
import type { Fields } from '../values/objects.js';
import { describePlace, type Key, type Place } from '../values/path.js';
import { setField, startsWithInteger } from '../values/fields.js';
import { isJsonScalar } from '../values/kinds.js';
import { Fault } from './format.js';
import type { Settings } from './options.js';

/** A container whose children are being converted. */
export class Branch implements Place {
  readonly level: number;
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  /** The children as they came. */
  readonly children: readonly unknown[];
  readonly length: number;
  /** The children as they become, under their keys. */
  target: Fields;
  /** What the container becomes. It exists before the children do, so they can refer to it. */
  result: unknown;
  /** Completes `result` once every child is converted. */
  finish: (() => void) | undefined = undefined;
  index = 0;

  constructor(
    readonly parent: Branch | undefined,
    readonly key: Key,
    source: object,
    /** The tag that the container is stored in, if it needs one. */
    readonly type?: string,
  ) {
    this.level = parent ? parent.level + 1 : 0;
    // Spreading is the fastest copy. It runs each getter once, and makes `__proto__` a plain field.
    this.target = (Array.isArray(source) ? [] : { ...source }) as Fields;
    this.keys = Array.isArray(source) ? undefined : Object.keys(this.target);
    if (this.keys && startsWithInteger(this.keys)) this.target = sparseCopyOf(this.target);
    this.result = this.target;
    this.children = this.keys ? Object.values(this.target) : (source as unknown[]);
    this.length = this.children.length;
  }
}

/** A spread reserves a slot for every integer below the keys that it has. */
function sparseCopyOf(fields: Fields): Fields {
  const copy: Fields = {};
  for (const key of Object.keys(fields)) setField(copy, key, fields[key]);
  return copy;
}

/** The result that leaves a hole in an array. */
export const HOLE = Symbol();

/** Converts a value that is no literal: returns its result, or a `Branch` to go into. */
export type Visit = (value: unknown, parent: Branch, key: Key) => unknown;

/** The branch that holds the root, whose result ends up in `target[0]`. */
export const holderOf = (root: unknown): Branch => new Branch(undefined, '', [root]);

/** An error that already names its place, on its way out through an outer walk. */
const located = new WeakSet<object>();

function explain(verb: string, parent: Branch, key: Key, thrown: unknown): never {
  if (located.has(thrown as object)) throw thrown;
  const message = `cannot ${verb} ${describePlace(parent, key)}: ${messageOf(thrown)}`;
  fail(message, TypeError, thrown instanceof Fault ? undefined : { cause: thrown });
}

/** Returns a function that converts a branch and all below it. Its calls share the ceilings. */
export function createWalk(
  verb: string,
  visit: Visit,
  { maxDepth, maxValues }: Settings,
): (start: Branch) => void {
  let count = 0;

  function enter(branch: Branch): Branch {
    if (branch.level > maxDepth) throwLimitExceeded('maxDepth', maxDepth, branch);
    if ((count += branch.length) > maxValues) throwLimitExceeded('maxBytes', maxValues, branch);
    return branch;
  }

  /** Converts children up to the next one that is a branch, and returns that. */
  function advance(branch: Branch): Branch | undefined {
    const { children, keys, length, target } = branch;
    let key: Key = 0;
    try {
      for (let index = branch.index; index < length; index++) {
        key = keys ? keys[index] : index;
        let value = children[index];
        if (!isJsonScalar(value)) value = visit(value, branch, key);
        else if (keys) continue;

        if (value instanceof Branch) {
          branch.index = index + 1;
          return value;
        }
        if (keys) target[key] = value;
        else if (value === HOLE) target.length = index + 1;
        else target[index] = value;
      }
    } catch (thrown) {
      explain(verb, branch, key, thrown);
    }
    return undefined;
  }

  function close(branch: Branch): void {
    try {
      branch.finish?.();
    } catch (thrown) {
      explain(verb, branch.parent!, branch.key, thrown);
    }
  }

  return (start) => {
    try {
      for (let branch = enter(start); ;) {
        const child = advance(branch);
        if (child) {
          branch = enter(child);
          continue;
        }
        close(branch);
        if (branch === start) return;
        branch.parent!.target[branch.key] = branch.result;
        branch = branch.parent!;
      }
    } catch (error) {
      located.add(error as object);
      throw error;
    }
  };
}
