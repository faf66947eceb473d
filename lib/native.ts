export type Stringify = (value: unknown, replacer?: unknown, space?: unknown) => string | undefined;

/** The record of the current global patch. Other releases read it, so its shape is fixed. */
export interface Patch {
  /** What the patch put in place of `JSON.stringify`. */
  wrapper: Stringify;
  /** What was there before. */
  original: Stringify;
  /** `JSON.stringify` from before any patch of ours. */
  native: Stringify;
  active: boolean;
}

// Kept on the global object so that the ESM and CJS copies see each other's patch.
export const PATCH: unique symbol = Symbol.for('smart-replacer.patch');
export const shared = globalThis as { [PATCH]?: Patch };

export const nativeStringify = (shared[PATCH]?.native ?? JSON.stringify) as (
  ...input: Parameters<Stringify>
) => string;
