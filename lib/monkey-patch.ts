import { stringifyValue, type Rules } from './engine/index.js';
import { fail } from './values/failures.js';
import { isReplacerArgument, readSpace } from './values/json-text.js';
import { nativeStringify, PATCH, shared, type NativeStringify } from './values/native.js';

/**
 * Makes the global `JSON.stringify` follow `rules`, in place of any earlier patch.
 * @internal
 */
export function patchJSON(rules: Rules): void {
  if (rules.isLossy) {
    fail(
      'monkeyPatchJSON with redact or a max* limit would also rewrite request bodies, caches and signed payloads; use createStringify',
    );
  }
  if (rules.onLoss === 'throw')
    fail(
      "monkeyPatchJSON with onLoss: 'throw' would also make your dependencies throw; pass a function as onLoss, or use createStringify",
    );
  const install = (stringify: unknown) => Reflect.set(JSON, 'stringify', stringify);
  if (!install(JSON.stringify)) fail('cannot patch JSON.stringify: it is frozen');
  restoreJSON();

  const original = JSON.stringify as NativeStringify;
  let isActive = true;
  // A method has the name of its key and is not a constructor, like the native function.
  const { stringify } = {
    stringify(this: void, value: unknown, replacer: unknown, space: unknown) {
      if (!isActive || isReplacerArgument(replacer)) {
        return original(value, replacer, space);
      }
      return stringifyValue(rules, value, readSpace(space));
    },
  };
  install(stringify);
  shared[PATCH] = {
    native: nativeStringify,
    restore() {
      const wasActive = isActive;
      isActive = false;
      if (JSON.stringify === stringify) install(original);
      return wasActive;
    },
  };
}

/**
 * Undoes the global patch, and returns whether there was one. If other code has wrapped
 * `JSON.stringify` since, its wrapper stays and ours passes every call through.
 */
export function restoreJSON(): boolean {
  return shared[PATCH]?.restore() ?? false;
}
