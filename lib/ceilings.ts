import { fail } from './errors.js';
import { describePlace, type Place } from './path.js';

export function passCeiling(
  option: 'maxDepth' | 'maxBytes',
  ceiling: number,
  { parent, key }: Place,
): never {
  const amount = `${ceiling} ${option === 'maxDepth' ? 'levels' : 'values'}`;
  fail(
    `past the ceiling of ${amount} at ${describePlace(parent!, key)}; the option ${option} changes it`,
    RangeError,
  );
}
