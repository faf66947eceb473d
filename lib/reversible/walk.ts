// The loop under both `encode` and `decode`. It does not recurse, so depth cannot overflow the stack.
import { passCeiling } from '../ceilings.js';
import { messageOf } from '../engine/unreadable.js';
import { PREFIX } from '../errors.js';
import { setField } from '../fields.js';
import { describePlace, type Key, type Place } from '../path.js';
import type { Fields } from '../type-tests.js';
import { Fault } from './format.js';
import type { Settings } from './options.js';

/** A container whose children are being converted from `source` into `target`. */
export class Branch implements Place {
  readonly level: number;
  readonly length: number;
  index = 0;
  readonly target: object;
  /** What the container becomes. It exists before the children do, so they can refer to it. */
  result: unknown;
  /** Completes `result` once `target` is full. */
  finish: (() => void) | undefined = undefined;
  /** Its rank among the finished branches, or 0 until then. */
  rank = 0;

  constructor(
    readonly parent: Branch | undefined,
    readonly key: Key,
    readonly source: object,
    /** `undefined` for an array. */
    readonly keys: readonly string[] | undefined,
    /** The tag that the container is stored in, if it needs one. */
    readonly type?: string,
  ) {
    // A Map's pairs are its own level.
    this.level = parent ? parent.level + (parent.type === 'Map' ? 0 : 1) : 0;
    this.length = (keys ?? (source as unknown[])).length;
    this.result = this.target = keys ? {} : [];
  }
}

/** The result that leaves a hole in an array. */
export const HOLE = Symbol();

/** Converts a value: returns its result, or a `Branch` to go into. */
export type Visit = (value: unknown, parent: Branch, key: Key) => unknown;

export function store(target: object, key: Key, value: unknown): void {
  if (typeof key === 'string') setField(target as Fields, key, value);
  else if (value === HOLE) (target as unknown[]).length = key + 1;
  else (target as unknown[])[key] = value;
}

/** The branch that holds the root, whose result ends up in `target['']`. */
export const holderOf = (root: unknown): Branch => new Branch(undefined, '', { '': root }, ['']);

/** An error that already names its place, on its way out through an outer walk. */
const located = new WeakSet<object>();

function explain(verb: string, parent: Branch, key: Key, thrown: unknown): never {
  if (located.has(thrown as object)) throw thrown;
  const message = `${PREFIX}cannot ${verb} ${describePlace(parent, key)}: ${messageOf(thrown)}`;
  throw new TypeError(message, thrown instanceof Fault ? undefined : { cause: thrown });
}

/** Returns a function that converts a branch and all below it. Its calls share the ceilings. */
export function createWalk(
  verb: string,
  visit: Visit,
  { maxDepth, maxValues }: Settings,
): (start: Branch) => void {
  let count = 0;
  let finished = 0;

  function enter(branch: Branch): Branch {
    if (branch.level > maxDepth) passCeiling('maxDepth', maxDepth, branch);
    if ((count += branch.length) > maxValues) passCeiling('maxBytes', maxValues, branch);
    return branch;
  }

  function walk(start: Branch): void {
    for (let branch = enter(start); ;) {
      if (branch.index < branch.length) {
        const key = branch.keys ? branch.keys[branch.index++] : branch.index++;
        let result: unknown;
        try {
          result = visit((branch.source as Fields)[key], branch, key);
        } catch (thrown) {
          explain(verb, branch, key, thrown);
        }
        if (result instanceof Branch) branch = enter(result);
        else store(branch.target, key, result);
        continue;
      }
      const parent = branch.parent!;
      try {
        branch.finish?.();
      } catch (thrown) {
        explain(verb, parent, branch.key, thrown);
      }
      branch.rank = ++finished;
      if (branch === start) return;
      store(parent.target, branch.key, branch.result);
      branch = parent;
    }
  }

  return (start) => {
    try {
      walk(start);
    } catch (error) {
      located.add(error as object);
      throw error;
    }
  };
}
