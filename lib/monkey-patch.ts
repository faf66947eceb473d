import type { Rules } from './engine/rules.js';
import { startCall } from './engine/frame.js';
import { NOT_CALLED, visitValue } from './engine/step.js';
import { indentFor, writeText } from './engine/write-text.js';
import { fail } from './errors.js';
import { nativeStringify, PATCH, shared, type Patch, type Stringify } from './native.js';

const json = JSON as { stringify: Stringify };

/** Makes the global `JSON.stringify` follow `rules`, in place of any earlier patch. */
export function patchJSON(rules: Rules): void {
  if (rules.lossy) {
    fail(
      'monkeyPatchJSON with redact or a max* limit would also rewrite request bodies, caches and signed payloads; use createStringify',
    );
  }
  if (!Reflect.set(json, 'stringify', json.stringify))
    fail('cannot patch JSON.stringify: it is frozen');
  restoreJSON();

  const original = json.stringify;
  // A method has the name of its key and is not a constructor, like the native function.
  const { stringify: wrapper } = {
    stringify(this: void, value: unknown, replacer?: unknown, space?: unknown) {
      return !patch.active || typeof replacer === 'function' || Array.isArray(replacer)
        ? original(value, replacer, space)
        : writeText(visitValue(startCall(rules), '', value, NOT_CALLED), indentFor(space));
    },
  };
  const patch: Patch = { wrapper, original, native: nativeStringify, active: true };
  Reflect.defineProperty(shared, PATCH, { value: patch, configurable: true });
  json.stringify = wrapper;
}

/**
 * Undoes the global patch, and returns whether there was one. If other code has wrapped
 * `JSON.stringify` since, its wrapper stays and ours passes every call through.
 */
export function restoreJSON(): boolean {
  const patch = shared[PATCH];
  if (!patch?.active) return false;
  patch.active = false;
  Reflect.deleteProperty(shared, PATCH);
  if (json.stringify === patch.wrapper) Reflect.set(json, 'stringify', patch.original);
  return true;
}
