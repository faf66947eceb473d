// The `secrets` option: values that are redacted wherever they occur.
import { fail } from '../../values/failures.js';
import { copyPattern, isRegExp } from '../../values/kinds.js';
import { tagOf, typeNameOf } from '../../values/objects.js';
import { secretsIn, type Environment } from './environment.js';
import type { SecretNames } from './names/secret-names.js';
import { secretBy } from './reasons.js';
import type { Known } from './text/spans.js';

type Entry = string | RegExp | Environment | undefined;

export const isEnvironment = (value: unknown): value is Environment =>
  tagOf(value) === '[object Object]';

/** Unlike other checks it shows only the type of what it got, as that may be a secret. */
function rejectType(name: string, takes: string, got: unknown): never {
  fail(`${name} takes ${takes}; got a value of type ${typeNameOf(got)}`);
}

function checkEntry(entry: unknown, name: string): void {
  if (entry === undefined || typeof entry === 'string' || isRegExp(entry)) return;
  if (!isEnvironment(entry))
    rejectType(name, 'a string, a RegExp, an object such as process.env, or undefined', entry);
  for (const [key, value] of Object.entries(entry)) {
    if (value !== undefined && typeof value !== 'string')
      rejectType(`${name}.${key}`, 'a string or undefined', value);
  }
}

export function checkSecrets(value: unknown, name: string): void {
  if (Array.isArray(value)) value.forEach((entry, index) => checkEntry(entry, `${name}[${index}]`));
  else if (isEnvironment(value)) checkEntry(value, name);
  else rejectType(name, 'an array, or an object such as process.env', value);
}

export function knownSecrets(secrets: Environment | readonly Entry[], names: SecretNames): Known[] {
  return [secrets].flat().flatMap((entry) => {
    if (!entry) return [];
    if (isEnvironment(entry)) return secretsIn(entry, names);
    const secret = typeof entry === 'string' ? entry : copyPattern(entry, 'g');
    return { secret, reason: secretBy('an entry of secrets') };
  });
}
