import { readyMade, siteOf } from '../../engine/index.js';
import type { Replacer, ReplacerContext } from '../../options/types.js';
import { isPlainObject, kindOf, mayBeClassInstance } from '../../values/kinds.js';
import {
  classNameOf,
  hasMethods,
  testSafely,
  prototypeOf,
  tagOf,
  type Fields,
} from '../../values/objects.js';
import { isStream } from '../../values/buffers.js';
import { applyToJSON, toJSONOf } from '../../values/to-json.js';

const OPAQUE =
  /^\[object (?:RegExp|Promise|Weak(?:Map|Set|Ref)|(?:Async)?Generator|(?:[\w ]+ )?Iterator(?: Helper)?)]$/;

/** Node's agents and undici's dispatchers, which hold every socket of their pool. */
const isAgent = (value: Fields): boolean =>
  (hasMethods(value, 'addRequest') && ('sockets' in value || 'defaultPort' in value)) ||
  hasMethods(value, 'dispatch', 'close', 'destroy');

/** Frameworks hang their whole state on these. */
const isDomNode = (value: Fields): boolean => 'nodeType' in value && hasMethods(value, 'cloneNode');

const isMachinery = (value: Fields): boolean =>
  OPAQUE.test(tagOf(value)) || isStream(value) || isAgent(value) || isDomNode(value);

const isInstance = (value: object): boolean =>
  mayBeClassInstance(value) && !isPlainObject(value) && kindOf(value) === 'Object';

/** An emitter inside an instance or an error is mostly a server or a pool, which leads to every user. */
function isHeldEmitter(value: Fields, context: ReplacerContext): boolean {
  if (!('emit' in value) || !hasMethods(value, 'on', 'emit')) return false;
  if (toJSONOf(value) || !isInstance(value)) return false;
  return !!siteOf(context)?.isInErrorOr(isInstance);
}

const needsLabel = (value: unknown, context: ReplacerContext): boolean =>
  typeof value === 'function' ||
  typeof value === 'symbol' ||
  (typeof value === 'number'
    ? !Number.isFinite(value)
    : mayBeClassInstance(value) &&
      testSafely(() => isMachinery(value) || isHeldEmitter(value, context), value));

/**
 * Names what JSON drops or empties: `"/a+/g"`, `"NaN"`, `"-Infinity"`, `"Symbol(id)"`,
 * `"[Function: name]"`, `"[Promise]"`, `"[WeakMap]"`, and streams, agents and DOM nodes by class:
 * `"[Socket]"`. So too an event emitter that is inside a class instance or an error.
 */
export const labelReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value, context) => needsLabel(value, context),
  replace(_key, value) {
    if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
    const tag = tagOf(value);
    if (typeof value !== 'object' || tag === '[object RegExp]') return String(value);
    return `[${OPAQUE.test(tag) ? tag.slice(8, -1) : classNameOf(value!) || 'Stream'}]`;
  },
});

/** Listing keys costs an object's whole width, so this remembers the wide ones. */
const wide = new WeakSet<object>();

function hasNoFields(value: Fields): boolean {
  const count = wide.has(value) ? Infinity : Object.keys(value).length;
  if (count > 1000) wide.add(value);
  return count === 0;
}

function wouldBeEmpty(value: Fields, context: ReplacerContext): boolean {
  if (Array.isArray(value) || prototypeOf(value) === Object.prototype || ArrayBuffer.isView(value))
    return false;
  if (!hasNoFields(value) || isPlainObject(value)) return false;
  // JSON does not run the `toJSON` of what a `toJSON` has returned.
  const isJson = (siteOf(context)?.original ?? value) !== value;
  if (toJSONOf(value) && !isJson) return false;
  return kindOf(value) === 'Object' && !['', 'Object'].includes(classNameOf(value));
}

/** The last resort for an instance that would be `{}`: its own JSON, or else its class. */
export const emptyInstanceReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value, context) =>
    typeof value === 'object' &&
    testSafely(() => value && wouldBeEmpty(value as Fields, context), value),
  replace(key, value: Fields) {
    const json = applyToJSON(value, key);
    return json === value ? `[${classNameOf(value)}]` : json;
  },
});
