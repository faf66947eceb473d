// The credentials among headers that a program has copied into an error.
import type { Parent } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';

const CREDENTIAL = /^(?:(?:proxy-)?authorization|(?:set-)?cookie|x-api-key)$/i;

const isCredential = (name: unknown): boolean => typeof name === 'string' && CREDENTIAL.test(name);

/** Headers are an object, or a list of pairs, of `{ name, value }`, or of names and values in turn. */
function isNamedAsCredential(key: string, value: unknown, { source, parent }: Parent): boolean {
  if (!Array.isArray(source)) {
    const isEntry =
      key === 'value' && ['name', 'key'].some((each) => isCredential(storedField(source, each)));
    return isEntry || isCredential(key);
  }
  if (Number(key) % 2 !== 1 || !isCredential(storedField(source, Number(key) - 1))) return false;
  // In one flat list, a word may be the next of a table's columns, or of the headers that are missing.
  return (
    Array.isArray(parent?.source) ||
    (typeof value === 'string' && !/^(?:[a-z-]+|x-[a-z\d-]+)$/i.test(value))
  );
}

/** Whether this is the value of a credential, below a field called `headers` inside an error. */
export function isCredentialInError(key: string, value: unknown, parent: Parent): boolean {
  if (value == null || !isNamedAsCredential(key, value, parent)) return false;
  let place = parent;
  while (place.parent?.inError && !/^headers$/i.test(String(place.key))) place = place.parent;
  return !!place.parent?.inError;
}
