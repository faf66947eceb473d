import type { Replacer } from '../../options/types.js';
import { mayBeClassInstance } from '../../values/kinds.js';
import { testSafely, typeNameOf } from '../../values/objects.js';
import { createCleaner } from '../secrets/cleaner.js';
import { withSecretFilter, type FilterOptions } from '../secrets/filter.js';
import { compileSecretNames } from '../secrets/names/secret-names.js';
import { createFinder } from '../secrets/text/text.js';

let defaultCleaner: ReturnType<typeof createCleaner> | undefined;

const cleanByDefault = (text: string): string =>
  (defaultCleaner ??= createCleaner(createFinder(compileSecretNames()))).cleanWhole(text);

const isTextual = (value: object): boolean => ['URL', 'String'].includes(typeNameOf(value));

/**
 * The engine runs the secret filter in this replacer's place. Its methods are for those who call them.
 * @internal
 */
export function createCredentialReplacer(options: FilterOptions): Replacer {
  const replacer: Replacer = {
    canHandle: (_key, value) =>
      typeof value === 'string'
        ? cleanByDefault(value) !== value
        : mayBeClassInstance(value) && testSafely(isTextual, value),
    replace: (_key, value) => cleanByDefault(String(value)),
  };
  return withSecretFilter(replacer, options);
}

/**
 * Redacts the secrets in every string that is written: URL passwords, `Bearer` and `Basic`
 * credentials, values after a secret name, and well-known token forms. Wherever it is in
 * `replacers`, it runs after all of them.
 */
export const credentialReplacer: Replacer = /* @__PURE__ */ createCredentialReplacer({
  secrets: [],
  allow: [],
  personal: [],
});
