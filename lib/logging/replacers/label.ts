import { readyMade, siteOf } from '../../engine/index.js';
import type { Replacer, ReplacerContext } from '../../options/types.js';
import { isPlainObject, kindOf, mayBeClassInstance } from '../../values/kinds.js';
import { isEmptyInstance, lossOf } from '../../values/loss.js';
import {
  classNameOf,
  hasMethods,
  isObject,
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

/** Whether an instance of a named class would be `{}`. JSON does not run the `toJSON` of a `toJSON`'s result. */
const wouldBeEmpty = (value: Fields, context: ReplacerContext): boolean =>
  prototypeOf(value) !== Object.prototype &&
  isEmptyInstance(value) &&
  !['', 'Object'].includes(classNameOf(value)) &&
  (!toJSONOf(value) || (siteOf(context)?.original ?? value) !== value);

/** A later replacer may be built on this one, and ask it in turn. */
let isAskingOthers = false;

/** A replacer that keeps an instance's data is better than a label, wherever it is in the list. */
function needsLastResort(value: Fields, context: ReplacerContext): boolean {
  if (isAskingOthers || !wouldBeEmpty(value, context) || lossOf(value) !== 'hidden data')
    return false;
  isAskingOthers = true;
  try {
    return !siteOf(context)?.isTakenAfter(labelReplacer, value);
  } finally {
    isAskingOthers = false;
  }
}

function needsLabel(value: unknown, context: ReplacerContext): boolean {
  if (!isObject(value)) return lossOf(value) !== undefined;
  const test = () =>
    isMachinery(value) || isHeldEmitter(value, context) || needsLastResort(value, context);
  return mayBeClassInstance(value) && testSafely(test, value);
}

/**
 * Names what JSON drops or empties: `"/a+/g"`, `"NaN"`, `"-Infinity"`, `"Symbol(id)"`,
 * `"[Function: name]"`, `"[Promise]"`, and by their class streams, agents and DOM nodes: `"[Socket]"`.
 * So too an event emitter that is inside a class instance or an error, and any other instance that
 * would be `{}`, such as `"[FormData]"`, unless another replacer takes it.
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

/** The last resort for an instance that would be `{}`: its own JSON, or else its class. */
export const emptyInstanceReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value, context) =>
    isObject(value) && testSafely(() => wouldBeEmpty(value, context), value),
  replace(key, value: Fields) {
    const json = applyToJSON(value, key);
    return json === value ? `[${classNameOf(value)}]` : json;
  },
});
