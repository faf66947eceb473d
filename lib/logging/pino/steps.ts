// pino's own steps: the merge strategy and the formatters. They get the user's own object, and we
// only note what they do to one that is not mergeable.
import type { Rules } from '../../engine/index.js';
import { isError } from '../../values/kinds.js';
import { isObject, prototypeOf, testSafely, type Fields } from '../../values/objects.js';
import { isIndexed, isMergeable, type LoggedInstance } from '../instances.js';
import { fieldsOf } from '../record.js';

/** pino knows only the errors of its own realm, and throws on a revoked proxy. */
export function asMergeObject(given: unknown, errorKey: string): Fields {
  if (!isObject(given)) return {};
  try {
    return prototypeOf(given) !== Object.prototype && isError(given)
      ? { [errorKey]: given }
      : given;
  } catch {
    return { value: given };
  }
}

/** `undefined` for an object that is mergeable. The items of an array are noted only for a step. */
export function noteLogged(
  rules: Rules,
  object: Fields,
  hasSteps: () => boolean,
): LoggedInstance | undefined {
  if (isMergeable(rules, object)) return undefined;
  const ownFields = isIndexed(object) && !hasSteps() ? {} : fieldsOf(object);
  return { object, ownFields, lineFields: {} };
}

export type Step = (record: Fields) => unknown;

/** If a getter of the record makes the step throw, it runs again with a marker in that field. */
export function runStep(step: Step, record: Fields): Fields {
  try {
    return Object(step(record)) as Fields;
  } catch (thrown) {
    if (testSafely(() => ({ ...record }), record)) throw thrown;
    return Object(step(fieldsOf(record))) as Fields;
  }
}
