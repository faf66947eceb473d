import { fail } from '../values/failures.js';
import { describePlace, type Place } from '../values/path.js';

/** The most levels and values in one call, unless `maxDepth` or `maxBytes` says otherwise. */
export const DEPTH_CEILING = 2000;
export const VALUE_CEILING = 10_000_000;

export function throwLimitExceeded(
  option: 'maxDepth' | 'maxBytes',
  ceiling: number,
  { parent, key }: Place,
  advice = '',
): never {
  const unit = option === 'maxDepth' ? 'levels' : 'values';
  const place = describePlace(parent, key);
  fail(
    `past the ceiling of ${ceiling} ${unit} at ${place}; the option ${option} changes it${advice}`,
    RangeError,
  );
}
