import type { Container, Redaction } from '../../../engine/index.js';
import type { Key } from '../../../values/path.js';

/** Whether a text is exempt: it is in a field that `allow` names, or is a version, as `1.2.3.4` can be. */
export function isPersonalAllowed(
  parent: Container | undefined,
  key: Key,
  isAllowed: Redaction | undefined,
): boolean {
  if (typeof key === 'string' && /version$/i.test(key)) return true;
  for (; parent && isAllowed; key = parent.key, parent = parent.parent) {
    if (isAllowed(parent, key)) return true;
  }
  return false;
}
