import { accepting, checkOptions, listOf, ofType } from '../options/checks.js';
import type { Replacer } from '../options/types.js';
import { fail } from '../values/failures.js';
import { forwardField, setField, setLazyField } from '../values/fields.js';
import type { Fields } from '../values/objects.js';
import { isPlainArray, isPlainObject } from '../values/kinds.js';
import { isPlainRecord } from '../values/to-json.js';

/** The options of `fillDefaults`. */
export interface FillDefaultsOptions {
  /**
   * Join two arrays, defaults first and without repeats, instead of keeping the record's.
   * @default false
   */
  mergeArrays?: boolean | undefined;
  /**
   * Whether a field that is present takes its default. `defaultableValue` is the built-in answer.
   * @default true for `undefined`, `null`, `''`, `[]` and `{}`
   */
  isDefaultableValue?:
    ((field: { key: string; value: unknown; defaultableValue: boolean }) => boolean) | undefined;
}

interface Policy {
  mergeArrays: boolean;
  takesDefault(key: string, value: unknown): boolean;
}

const isEmpty = (value: unknown): boolean =>
  value == null ||
  value === '' ||
  (isPlainArray(value)
    ? value.length === 0
    : isPlainRecord(value) && Object.keys(value).length === 0);

function mergeField(
  key: string,
  fallback: unknown,
  value: unknown,
  policy: Policy,
  open: Fields[],
): unknown {
  if (policy.takesDefault(key, value)) return fallback;
  if (isPlainRecord(fallback) && isPlainRecord(value)) return merge(fallback, value, policy, open);
  const joins = policy.mergeArrays && isPlainArray(fallback) && isPlainArray(value);
  return joins ? [...new Set([...fallback, ...value])] : value;
}

/** `open` holds the defaults that are being merged further up. */
function merge(defaults: Fields, record: Fields, policy: Policy, open: Fields[] = []): Fields {
  if (open.includes(defaults)) fail('the defaults of fillDefaults hold a cycle');
  const merged: Fields = {};
  const present = new Set(Object.keys(record));
  for (const [key, fallback] of Object.entries(defaults)) {
    try {
      const isPresent = present.delete(key);
      setField(
        merged,
        key,
        isPresent ? mergeField(key, fallback, record[key], policy, [...open, defaults]) : fallback,
      );
    } catch (thrown) {
      // Thrown when the field is written, where `safe` can confine it to that slot.
      setLazyField(merged, key, () => {
        throw thrown;
      });
    }
  }
  for (const key of present) forwardField(merged, record, key);
  return merged;
}

/**
 * Returns a replacer that fills the missing and empty fields of the root record from `defaults`.
 * Plain objects merge deeply. In an array of defaults, later ones win. Neither input is changed.
 *
 * @example
 * createStringify({ replacers: [fillDefaults({ service: 'api', env: 'prod' })] });
 */
export function fillDefaults(
  defaults: object | readonly object[],
  options: FillDefaultsOptions = {},
): Replacer {
  const checkLayer = accepting('a plain object', isPlainObject);
  (Array.isArray(defaults) ? listOf(checkLayer) : checkLayer)(defaults, 'defaults');
  checkOptions(options, { mergeArrays: ofType('boolean'), isDefaultableValue: ofType('function') });
  const { mergeArrays = false, isDefaultableValue = (field) => field.defaultableValue } = options;

  const laterWins: Policy = { mergeArrays, takesDefault: (_key, value) => value === undefined };
  const layers = (Array.isArray(defaults) ? defaults : [defaults]) as Fields[];
  const combined = layers.reduce((earlier, later) => merge(earlier, later, laterWins), {});
  const policy: Policy = {
    mergeArrays,
    takesDefault: (key, value) =>
      isDefaultableValue({ key, value, defaultableValue: isEmpty(value) }),
  };
  return {
    canHandle: (_key, value, { depth }) => depth === 0 && isPlainRecord(value),
    replace: (_key, record: Fields) => merge(combined, record, policy),
  };
}
