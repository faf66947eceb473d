import type { Replacer } from '../../options/types.js';
import { passes, typeNameOf } from '../../values/objects.js';
import { isUncommonObject } from '../../values/plain.js';
import { createCleaner } from '../secrets/cleaner.js';
import { asGuardSource, type Request } from '../secrets/guard.js';
import { compileSecretNames } from '../secrets/names/secret-names.js';

let defaultCleaner: ReturnType<typeof createCleaner> | undefined;

const cleanByDefault = (text: string): string =>
  (defaultCleaner ??= createCleaner({ names: compileSecretNames() })).cleanWhole(text);

const isTextual = (value: object): boolean => ['URL', 'String'].includes(typeNameOf(value));

/** The engine runs the guard in this replacer's place. Its methods are for those who call them. */
export function createCredentialReplacer(request: Request): Replacer {
  const replacer: Replacer = {
    canHandle: (_key, value) =>
      typeof value === 'string'
        ? cleanByDefault(value) !== value
        : isUncommonObject(value) && passes(isTextual, value),
    replace: (_key, value) => cleanByDefault(String(value)),
  };
  return asGuardSource(replacer, request);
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
