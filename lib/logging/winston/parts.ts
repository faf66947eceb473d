// winston mixes what is logged with its own fields. This finds the object that was logged again.
import type { Rules } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';
import { isError, kindOf } from '../../values/kinds.js';
import { isObject, passes, type Fields } from '../../values/objects.js';
import { isMergeable } from '../instances.js';
import { fieldsOf } from '../record.js';
import { SPLAT } from './symbols.js';

/** An object that says more than its own fields do, and those of them that winston has copied. */
export interface Original {
  readonly object: Fields;
  readonly copied: Fields;
}

function copiedFrom(metadata: Fields): Fields {
  const own = fieldsOf(metadata);
  for (const key of ['level', 'message', 'toJSON']) delete own[key];
  if (!isError(metadata)) return own;
  return { ...own, stack: metadata.stack, ...(!!metadata.cause && { cause: metadata.cause }) };
}

/** `log.error(error)` sets `level` on the error itself, and after that whatever else it adds. */
export function addedToError(error: Fields): Fields {
  const entries = Object.entries(fieldsOf(error));
  return Object.fromEntries(entries.slice(entries.findIndex(([key]) => key === 'level')));
}

/** What `log.info('text', metadata)` was given, unless that is a record or a placeholder took it. */
export function originalIn(rules: Rules, info: Fields): Original | undefined {
  const splat = storedField(info, SPLAT);
  const object: unknown = Array.isArray(splat) ? splat[0] : undefined;
  if (!isObject(object) || passes(() => isMergeable(rules, object), object)) return undefined;
  const copied = copiedFrom(object);
  if (isError(object)) return 'stack' in info || !copied.stack ? { object, copied } : undefined;

  const keys = Object.keys(copied);
  const wasCopied =
    keys.length > 0 ? keys.some((key) => key in info) : ['Map', 'Set'].includes(kindOf(object));
  return wasCopied && ('value' in copied || !('value' in info)) ? { object, copied } : undefined;
}
