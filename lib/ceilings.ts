import { fail } from './errors.js';
import { describePlace, type Place } from './path.js';

export function passCeiling(
  option: 'maxDepth' | 'maxBytes',
  ceiling: number,
  { parent, key }: Place,
): never {
  fail(
    `past the ceiling of ${ceiling} ${option === 'maxDepth' ? 'levels' : 'values'} at ${describePlace(parent!, key)}; the option ${option} changes it`,
    RangeError,
  );
}
