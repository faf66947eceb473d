import { storedField } from '../values/fields.js';
import type { RawJSON } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import type { Key, Place } from '../values/path.js';

/** What a value becomes: a finished one, `undefined` to omit it, or a container to go through. */
export type Outcome = string | number | boolean | null | undefined | RawJSON | Container;

/** What redaction needs to know of the container that a field is in. */
export type Parent = Pick<Container, 'key' | 'level' | 'origin' | 'source' | 'role' | 'inError'> & {
  readonly parent: Parent | undefined;
  /** The keys of `source`, if they have been listed. */
  readonly keys?: readonly string[] | undefined;
};

/** Whether the child of `parent` called `key` is redacted. */
export type Redaction = (parent: Parent, key: Key) => boolean;

export function anyRedaction(...all: (Redaction | undefined | false)[]): Redaction | undefined {
  const redactions = all.filter((redaction) => !!redaction);
  if (redactions.length < 2) return redactions[0];
  return (parent, key) => redactions.some((redacts) => redacts(parent, key));
}

/** The key under which a ready-made replacer's result brings its `extraRedaction`. */
export const EXTRA_REDACTION = Symbol.for('smart-replacer.extraRedaction');

/** An array or object that is being written. */
export class Container implements Place {
  readonly level: number;
  /**
   * The object of the user's data that `value` takes the place of, if it is another one: the origin
   * of a replaced value, or that of a part which the replacer has rebuilt too.
   */
  readonly replaces: object | undefined;
  /** What the children are read from: `value`, or what a core replacer made of it. */
  source: Fields;
  /** `undefined` for an array. */
  keys: readonly string[] | undefined = undefined;
  /** Whether a shortcut has found that no rule is about any of them. */
  hasOnlyPlainKeys = false;
  /** The number of children to visit, and the number that a limit leaves out after those. */
  length = 0;
  omitted = 0;
  /** `'error'` is also what a replacer or `toJSON` made of one. `'pairs'` is a Map as pairs. */
  role: 'error' | 'pairs' | undefined = undefined;
  /** Whether this is an error or lies inside one. */
  inError: boolean;
  /** Redacts a field that was moved here, if its old place is redacted. The children inherit it. */
  extraRedaction: Redaction | undefined;
  /** How many of its ancestors have the same origin, without being a cycle. */
  reentries = 0;

  constructor(
    readonly parent: Container | undefined,
    readonly key: Key,
    /** The object, after custom replacers and `toJSON`. */
    readonly value: object,
    /** What stood in this place before them. */
    readonly origin: object,
  ) {
    this.level = parent ? parent.level + 1 : 1;
    const part = parent?.replaces && storedField(parent.replaces, key);
    const original = isObject(part) ? part : origin;
    this.replaces = original === value ? undefined : original;
    this.source = value as Fields;
    this.inError = parent ? parent.inError : false;
    this.extraRedaction = parent?.extraRedaction;
  }
}

export const isContainer = (outcome: Outcome): outcome is Container =>
  typeof outcome === 'object' && (outcome as Container | null)?.level !== undefined;
