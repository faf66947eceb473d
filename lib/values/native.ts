export type NativeStringify = (value: unknown, replacer?: unknown, space?: unknown) => string;

/** The record of the latest global patch. Other releases read it, so its shape is fixed. */
interface Patch {
  /** `JSON.stringify` from before any patch of ours. */
  native: NativeStringify;
  /** Ends the patch, and returns whether it was still in force. */
  restore(): boolean;
}

// Kept on the global object so that the ESM and CJS copies see each other's patch.
export const PATCH: unique symbol = Symbol.for('smart-replacer.patch');
export const shared = globalThis as { [PATCH]?: Patch };

export const nativeStringify = shared[PATCH]?.native ?? (JSON.stringify as NativeStringify);
