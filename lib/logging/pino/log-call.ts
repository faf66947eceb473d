// One logged object on its way through the user's merge strategy and formatter. They get the user's
// own object, and we only note what they do to one that is not mergeable.
import type { Rules } from '../../engine/index.js';
import { isError } from '../../values/kinds.js';
import { isObject, prototypeOf, testSafely, type Fields } from '../../values/objects.js';
import { isIndexed, isMergeable, type LoggedInstance } from '../instances.js';
import { fieldsOf } from '../record.js';
import type { MergeStrategy } from './internals.js';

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

export type Step = (record: Fields) => unknown;

/** If a getter of the record makes the step throw, it runs again with a marker in that field. */
function runStep(step: Step, record: Fields): Fields {
  try {
    return Object(step(record)) as Fields;
  } catch (thrown) {
    if (testSafely(() => ({ ...record }), record)) throw thrown;
    return Object(step(fieldsOf(record))) as Fields;
  }
}

/** What one log call, or one set of bindings, has logged. Only its own methods change that. */
export class LogCall {
  #instance: LoggedInstance | undefined;

  /** The items of an array are noted only if there is a step that could change them. */
  constructor(rules: Rules, object: Fields, hasSteps: () => boolean) {
    if (isMergeable(rules, object)) return;
    const ownFields = isIndexed(object) && !hasSteps() ? {} : fieldsOf(object);
    this.#instance = { object, ownFields, lineFields: {} };
  }

  /** The logged object, unless it is mergeable. */
  get instance(): LoggedInstance | undefined {
    return this.#instance;
  }

  /** Merges the record with the fields from `mixin`, by the user's `strategy` or as pino does. */
  merge(record: Fields, mixin: Fields, strategy: MergeStrategy | undefined): Fields {
    this.#instance &&= { ...this.#instance, lineFields: fieldsOf(mixin) };
    return strategy
      ? this.run((fields) => strategy(fields, mixin), record)
      : runStep((fields) => Object.assign(mixin, fields), record);
  }

  /** Runs a step of the user's, and notes whether it has built a new record. */
  run(step: Step, record: Fields): Fields {
    const result = runStep(step, record);
    if (result !== record) this.#instance &&= { ...this.#instance, isRebuilt: true };
    return result;
  }
}
