import { fail } from '../values/failures.js';
import { hasMethods, isObject, isPrimitive, tagOf } from '../values/objects.js';
import { nearestName } from './nearest-name.js';

/** Throws unless `value` suits the option or argument called `name`. */
export type Check = (value: unknown, name: string) => void;

function show(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  return isPrimitive(value) ? String(value) : tagOf(value);
}

export function reject(name: string, takes: string, got: unknown, Type?: typeof TypeError): never {
  fail(`${name} takes ${takes}; got ${show(got)}`, Type);
}

export const accepting =
  (takes: string, test: (value: unknown) => unknown): Check =>
  (value, name) => {
    if (!test(value)) reject(name, takes, value);
  };

export const ofType = (...types: string[]): Check =>
  accepting(`a ${types.join(' or a ')}`, (value) => types.includes(typeof value));

export const listOf =
  (checkItem: Check): Check =>
  (value, name) => {
    if (!Array.isArray(value)) reject(name, 'an array', value);
    [...(value as unknown[])].forEach((item, index) => checkItem(item, `${name}[${index}]`));
  };

export const withMethods = (...methods: string[]): Check =>
  accepting(`an object with the methods ${methods.join(', ')}`, (value) =>
    hasMethods(Object(value) as object, ...methods),
  );

export const limitFrom =
  (least: number): Check =>
  (value, name) => {
    const isNumber = typeof value === 'number';
    if (!isNumber || value < least || Math.floor(value) !== value) {
      reject(
        name,
        `a whole number from ${least}, or Infinity`,
        value,
        isNumber ? RangeError : TypeError,
      );
    }
  };

/** Throws unless `options` holds only the names in `checks`, each with a fitting value. */
export function checkOptions(options: unknown, checks: Record<string, Check>): void {
  // The root's key is the first thing that `JSON.stringify` hands to a replacer.
  if (options === '') fail('call the factory first: pass createReplacerFunction() as the replacer');
  if (!isObject(options) || Array.isArray(options)) reject('options', 'an object', options);
  const names = Object.keys(checks);
  for (const name of Object.keys(options)) {
    if (names.includes(name)) continue;
    const nearest = nearestName(name, names);
    const advice = nearest ? `did you mean "${nearest}"?` : `the options are ${names.join(', ')}`;
    fail(`unknown option "${name}"; ${advice}`);
  }
  for (const name of names) {
    if (options[name] !== undefined) checks[name](options[name], `option ${name}`);
  }
}
