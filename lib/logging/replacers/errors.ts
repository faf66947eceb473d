// What a log needs of an error beyond the core replacer's fields.
import { scoped, siteOf } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { errorKeys } from '../../replacers/error.js';
import { forwardField, setField, setLazyField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { classNameOf, passes, prototypeOf, type Fields } from '../../values/objects.js';
import { isPlainObject, isUncommonObject } from '../../values/plain.js';
import { applyToJSON, toJSONOf } from '../../values/to-json.js';

const BUILT_IN_NAME = /^(?:Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/;

/** Whether an error has a class of its own, and only the name of the built-in one above it. */
function lacksItsName(error: Fields): boolean {
  const className = classNameOf(error);
  if (className === '' || className === error.name) return false;
  return !Object.hasOwn(error, 'name') && BUILT_IN_NAME.test(String(error.name));
}

/** Validators such as Zod keep their findings in a field that is not enumerable. */
const hasIssues = (error: Fields): boolean => Array.isArray(error.issues);

/** `DOMException` and its like put their constants on the prototype. */
const CONSTANT = /^[A-Z][A-Z\d_]+$/;

/** The enumerable fields that an error inherits, as `status` from `http-errors`. */
function inheritedKeys(error: Fields): string[] {
  const isData = (key: string) => error[key] !== undefined && typeof error[key] !== 'function';
  const keys = [];
  for (const key in prototypeOf(error)) {
    const isShared = key in Object.prototype || CONSTANT.test(key);
    if (!isShared && !Object.hasOwn(error, key) && passes(isData, key)) keys.push(key);
  }
  return keys;
}

function readField(fields: Fields, error: Fields, key: string): void {
  try {
    setField(fields, key, error[key]);
  } catch {
    // It throws again when it is written, and is reported in its own slot.
    setLazyField(fields, key, () => error[key]);
  }
}

/** An error's fields, own and inherited, with the name of its class and its `issues`. */
export function loggedFields(error: Fields): Fields {
  const fields: Fields = {};
  for (const key of errorKeys(error))
    // The result must not be asked for its JSON again.
    if (key !== 'toJSON' || !passes(toJSONOf, error)) readField(fields, error, key);
  for (const key of inheritedKeys(error)) readField(fields, error, key);
  if (passes(lacksItsName, error)) setField(fields, 'name', classNameOf(error));
  if (passes(hasIssues, error)) readField(fields, error, 'issues');
  return fields;
}

function jsonOf(error: Fields, key: string): unknown {
  try {
    return applyToJSON(error, key);
  } catch {
    // Its fields say more than a marker would.
    return error;
  }
}

/** What an error's `toJSON` gives, after the three fields that every logged error has. */
function withStandardFields(json: Fields, fields: Fields): Fields {
  const merged: Fields = {};
  for (const key of ['name', 'message', 'stack']) {
    if (Object.hasOwn(fields, key)) forwardField(merged, fields, key);
  }
  for (const key of Object.keys(json)) if (key !== 'toJSON') forwardField(merged, json, key);
  return merged;
}

/** The same as `loggedFields`, unless the error's `toJSON` has another opinion. */
export function loggedError(key: string, error: Fields): Fields | undefined {
  const json = jsonOf(error, key);
  const fields = loggedFields(error);
  if (json === error) return fields;
  // `undefined` is how a `toJSON` omits its error.
  if (json === undefined) return json;
  if (isError(json)) return withStandardFields(loggedFields(json), fields);
  return withStandardFields(isPlainObject(json) ? json : { value: json }, fields);
}

/** An instance that has a message and is used as an error, with fields on its prototype. */
const isErrorLike = (key: string, value: Fields): boolean =>
  'message' in value &&
  !toJSONOf(value) &&
  (inheritedKeys(value).length > 0 || (key === 'err' && !Object.hasOwn(value, 'message'))) &&
  typeof value.message === 'string';

export const loggedErrorReplacer: Replacer = /* @__PURE__ */ scoped(
  {},
  {
    canHandle(key, value, context) {
      if (isError(value)) return siteOf(context)?.call.rules.knowsErrors ?? true;
      return isUncommonObject(value) && passes(() => isErrorLike(key, value), key);
    },
    replace: (key, error: Fields) => loggedError(key, error),
  },
);
