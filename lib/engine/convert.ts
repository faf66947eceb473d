// The step: what one value becomes. Each function here is a way into it, and `replace.ts` is the rest.
import { messageOf } from '../values/failures.js';
import { isOrdinary } from '../values/kinds.js';
import { isObject, prototypeOf, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { isJsonScalar } from '../values/plain.js';
import { applyToJSON } from '../values/to-json.js';
import type { Call } from './call.js';
import { Container, type Outcome } from './container.js';
import { Context } from './context.js';
import { isSurelyNew } from './cycles/cycles.js';
import { findCustom, findLeading, findTrailing } from './find-replacer.js';
import { openListed } from './open-container.js';
import { applyCoreRules, applyFound, applyReplacers, finishText, NOT_CALLED } from './replace.js';
import { REDACTED, unreadableMarker } from './text/markers.js';

/** Under `safe`, the marker for what was thrown. Otherwise it is thrown on. */
export function unreadable(call: Call, thrown: unknown): string {
  if (!call.rules.safe) throw thrown;
  return unreadableMarker(finishText(call, undefined, '', messageOf(thrown)));
}

function censorChild(call: Call, parent: Container, key: Key): Outcome {
  const { censor, guard, safe } = call.rules;
  if (typeof censor === 'string') return censor;
  try {
    const value = parent.source[key];
    const result = censor(value, new Context(call, parent, key, value));
    return applyCoreRules(call, parent, key, applyToJSON(result, key), value);
  } catch (thrown) {
    // The message may quote the value.
    if (safe && guard?.fields) return REDACTED;
    throw thrown;
  }
}

/**
 * The general path: reads the child of `parent` called `key`, unless it is hidden, and converts it.
 * `passed` is what the replacer form was given for it, or `NOT_CALLED`.
 */
export function convertChild(call: Call, parent: Container, key: Key, passed: unknown): Outcome {
  const { redaction, guard } = call.rules;
  try {
    if (redaction?.(parent, key) || parent.screen?.(parent, key)) {
      return censorChild(call, parent, key);
    }
    if (guard?.fields?.hides(parent, key)) {
      return guard.fields.maskFor(parent, key) ?? censorChild(call, parent, key);
    }
    const value = parent.source[key];
    const replacer = findCustom(call, parent, key, value, value);
    if (!replacer && passed === NOT_CALLED && isJsonScalar(value)) {
      return typeof value === 'string' ? finishText(call, parent, key, value) : value;
    }
    return applyFound(call, parent, key, value, passed, replacer);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

/** The root has no key to be hidden by. */
export function convertRoot(call: Call, value: unknown, passed: unknown): Outcome {
  try {
    return passed === NOT_CALLED
      ? convertUnhidden(call, undefined, '', value)
      : applyReplacers(call, undefined, '', value, passed);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

/** An array or a literal, with no `toJSON`. */
function isBare(value: Fields): boolean {
  try {
    const isLiteral = prototypeOf(value) === Object.prototype && isOrdinary(value);
    return (isLiteral || Array.isArray(value)) && value.toJSON === undefined;
  } catch {
    return false;
  }
}

/** The fast path, for a value whose place is in no rule's scope. */
export function convertUnhidden(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): Outcome {
  const { rules } = call;
  if (rules.hasUsersReplacers) {
    if (rules.trailingOfUser.length > 0)
      return applyReplacers(call, parent, key, value, NOT_CALLED);
    const replacer = findLeading(call, parent, key, value, value);
    if (replacer) return applyFound(call, parent, key, value, NOT_CALLED, replacer);
  }
  if (typeof value === 'string') {
    const isKept = value.length <= rules.maxStringLength && !rules.scope.text(value);
    return isKept ? value : finishText(call, parent, key, value);
  }
  if (isJsonScalar(value)) return value;
  return (
    openBare(call, parent, key, value) ??
    applyFound(call, parent, key, value, NOT_CALLED, findTrailing(call, parent, key, value, value))
  );
}

/** Opens an array or a literal near the root, unless a replacer, a cycle or an option has a say. */
function openBare(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): Container | undefined {
  const { rules } = call;
  if (
    rules.sortKeys ||
    call.listed ||
    (parent && (parent.level >= rules.maxDepth || parent.inError))
  )
    return undefined;
  if (!isObject(value) || !isSurelyNew(call.cycles, parent, value) || !isBare(value))
    return undefined;

  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  const isOutOfScope = !!keys && keys.length <= rules.maxItems && !keys.some(rules.scope.key);
  if (keys && !isOutOfScope && findTrailing(call, parent, key, value, value)) return undefined;
  const container = new Container(parent, key, value, value);
  container.isOutOfScope = isOutOfScope;
  return openListed(call, container, keys);
}
