import { fail } from './errors.js';
import { describePlace, type Key, type Place } from './path.js';

export const DEPTH_CEILING = 2000;
export const VALUE_CEILING = 10_000_000;

export function passCeiling(
  option: 'maxDepth' | 'maxBytes',
  ceiling: number,
  parent: Place,
  key: Key,
): never {
  const amount = `${ceiling.toLocaleString('en')} ${option === 'maxDepth' ? 'levels' : 'values'}`;
  fail(
    `past the ceiling of ${amount} at ${describePlace(parent, key)}; the option ${option} changes it`,
    RangeError,
  );
}
