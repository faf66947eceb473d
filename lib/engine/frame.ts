import { pathTo, type Key, type Place } from '../path.js';
import type { Fields } from '../type-tests.js';
import type { ReplacerContext } from '../types.js';
import type { Rules } from './rules.js';

/** The state of one serialization. Nothing outlives it, so a throw leaves nothing dirty. */
export interface Call {
  readonly rules: Rules;
  /** The number of values met so far. */
  count: number;
  /** The open frames by level. Those past the innermost one are stale. */
  readonly stack: Frame[];
  /** The deeply nested ones among them, by `value` and by `origin`. */
  deep?: Map<unknown, Frame>;
  /** The objects found on a cycle so far. */
  cyclic?: Map<unknown, Frame>;
  marks: number;
  /** Whether a `JSON.rawJSON` result has been met. */
  raw?: boolean;
}

/** A finished value. The object is a `JSON.rawJSON` result, and `undefined` omits the key. */
export type Leaf = string | number | boolean | null | undefined | { readonly rawJSON: string };

/** What a value becomes: a leaf, or a container whose children are still to visit. */
export type Node = Leaf | Frame;

/** An array or object that is being written. */
export class Frame implements Place {
  /** 1 for the root container, and 0 for the frame that holds the root. */
  readonly level: number;
  /** What the children are read from: `value`, or a copy of a Map's or Set's content. */
  source: Fields;
  /** `undefined` for an array. */
  keys: string[] | undefined = undefined;
  /** The number of children to visit. */
  length = 0;
  /** The number of children that a limit leaves out. */
  omitted = 0;
  /** The next child to visit. */
  index = 0;
  inError: boolean;
  /** Whether this is a Map written as `[key, value]` pairs. */
  pairs = false;
  /** Whether `source` is finished output, to which no rule may apply again. */
  done = false;
  /** The highest ancestor that this frame is known to lead back to. */
  head: Frame | undefined = undefined;

  constructor(
    readonly call: Call,
    readonly parent: Frame | undefined,
    readonly key: Key,
    /** The container, after replacers and `toJSON`. */
    readonly value: object,
    /** What stood in this place before them. */
    readonly origin: object = value,
  ) {
    this.level = parent ? parent.level + 1 : 0;
    this.inError = !!parent?.inError;
    this.source = value as Fields;
  }
}

/** Starts a call, and returns the frame that holds its root. */
export function startCall(rules: Rules): Frame {
  const call: Call = { rules, count: 1, stack: [], marks: 0 };
  return (call.stack[0] = new Frame(call, undefined, '', rules));
}

/** The frame is private, so user code cannot reach hidden values through its context. */
export class Context implements ReplacerContext {
  readonly depth: number;
  readonly #parent: Frame;
  readonly #key: Key;

  constructor(parent: Frame, key: Key) {
    this.depth = parent.level;
    this.#parent = parent;
    this.#key = key;
  }

  get path(): string[] {
    return pathTo(this.#parent, this.#key);
  }
}
