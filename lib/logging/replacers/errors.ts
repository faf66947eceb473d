// What a log needs of an error beyond the core replacer's fields.
import { readyMade, siteOf, type Site } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { errorKeys, hasIssues, inheritedKeys, isComputed, isData } from '../../replacers/error.js';
import { forwardField, hasGetter, setField, setLazyField } from '../../values/fields.js';
import { isError, isPlainObject, mayBeClassInstance } from '../../values/kinds.js';
import { classNameOf, testSafely, type Fields } from '../../values/objects.js';
import { ignoreRejection } from '../../values/promises.js';
import { applyToJSON, toJSONOf } from '../../values/to-json.js';

const BUILT_IN_NAME = /^(?:Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/;

/** Whether an error has a class of its own, and only the name of the built-in one above it. */
function lacksItsName(error: Fields): boolean {
  const className = classNameOf(error);
  if (className === '' || className === error.name) return false;
  return !Object.hasOwn(error, 'name') && BUILT_IN_NAME.test(String(error.name));
}

/** A getter runs now, so that its value is known if the message quotes it, unless it is redacted. */
function readField(fields: Fields, error: Fields, key: string, site: Site | undefined): void {
  try {
    if (!isComputed(error, key)) return setField(fields, key, error[key]);
    if (!site?.redactsGetter(key)) return setField(fields, key, ignoreRejection(error[key]));
  } catch {
    // It throws again when it is written, and is reported in its own slot.
  }
  setLazyField(fields, key, () => error[key]);
}

/** An error's fields, own and inherited, with the name of its class and its `issues`. */
export function loggedFields(error: Fields, site: Site | undefined): Fields {
  const fields: Fields = {};
  for (const key of errorKeys(error))
    // The result must not be asked for its JSON again.
    if (key !== 'toJSON' || !testSafely(toJSONOf, error)) readField(fields, error, key, site);
  for (const key of inheritedKeys(error)) {
    readField(fields, error, key, site);
    if (!hasGetter(fields, key) && !isData(fields[key])) delete fields[key];
  }
  if (testSafely(lacksItsName, error)) setField(fields, 'name', classNameOf(error));
  if (!('issues' in fields) && testSafely(hasIssues, error))
    readField(fields, error, 'issues', site);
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

/** The same as `loggedFields`, or what the error's `toJSON` gives if it has one. */
export function loggedError(
  key: string,
  error: Fields,
  site: Site | undefined,
): Fields | undefined {
  const json = jsonOf(error, key);
  const fields = loggedFields(error, site);
  if (json === error) return fields;
  // `undefined` is how a `toJSON` omits its error.
  if (json === undefined) return json;
  if (isError(json)) return withStandardFields(loggedFields(json, site), fields);
  return withStandardFields(isPlainObject(json) ? json : { value: json }, fields);
}

/** An instance that has a message and is used as an error, with fields on its prototype. */
const isUsedAsError = (key: string, value: Fields): boolean =>
  'message' in value &&
  !toJSONOf(value) &&
  (inheritedKeys(value).length > 0 || (key === 'err' && !Object.hasOwn(value, 'message'))) &&
  typeof value.message === 'string';

export const loggedErrorReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle(key, value, context) {
    if (isError(value)) return siteOf(context)?.convertsErrors ?? true;
    return mayBeClassInstance(value) && testSafely(() => isUsedAsError(key, value), key);
  },
  replace: (key, error: Fields, context) => loggedError(key, error, siteOf(context)),
});
