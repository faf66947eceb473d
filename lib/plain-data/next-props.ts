import { createNormalizer } from '../create-normalizer.js';
import type { Serialized } from '../options/converted.js';
import type { Replacer } from '../options/types.js';
import { holdsBytes, labelOfBytes } from '../values/buffers.js';
import { kindOf } from '../values/kinds.js';
import { isEmptyInstance } from '../values/loss.js';
import { hasMethods, isObject, testSafely, typeNameOf, type Fields } from '../values/objects.js';
import { toJSONOf } from '../values/to-json.js';
import { clientSafeReplacer } from '../responses/client-safe/replacer.js';

/** The text or the label of a built-in object that would be `{}`. Next.js alone refuses these. */
function labelOf(value: Fields): string | undefined {
  if (Array.isArray(value) || toJSONOf(value) || kindOf(value) !== 'Object') return undefined;
  if (hasMethods(value, 'then', 'catch')) return '[Promise]';
  const type = typeNameOf(value);
  if (type === 'RegExp' || type === 'URLSearchParams')
    return (value as unknown as RegExp).toString();
  if (type === 'Object' || 'length' in value || !isEmptyInstance(value)) return undefined;
  return holdsBytes(value) ? labelOfBytes(value) : `[${type}]`;
}

const emptyBuiltInReplacer: Replacer<Fields> = {
  canHandle: (_key, value) => isObject(value) && testSafely(labelOf, value),
  replace: (_key, value) => labelOf(value),
};

let normalize: ((value: unknown) => unknown) | undefined;

/**
 * Copies `data` into what Next.js accepts as props. `undefined` becomes `null`, `toJSON` is
 * honoured, and instances become plain objects. Props reach the browser, so errors lose their stacks
 * and go through `clientSafeReplacer`. A Promise or another built-in object that would be `{}`
 * becomes a label such as `"[Promise]"`. A cycle throws a `TypeError` with its path.
 *
 * @example
 * return { props: nextServerSideSerialize({ rows }) };
 */
export function nextServerSideSerialize<T>(data: T): Serialized<T> {
  normalize ??= createNormalizer({
    errorStack: false,
    onCircular: 'throw',
    replacers: [
      clientSafeReplacer,
      emptyBuiltInReplacer,
      { canHandle: (_key, value) => value === undefined, replace: () => null },
    ],
  });
  return (normalize(data) ?? null) as Serialized<T>;
}
