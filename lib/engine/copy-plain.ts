// The walk without `redact`, `safe` or a limit: plain recursion through the first levels. It has
// loops of its own, because sharing those of the general walk costs all that it gains.
import { setField } from '../values/fields.js';
import { isOrdinary } from '../values/kinds.js';
import { isObject, type Fields } from '../values/objects.js';
import type { Key } from '../values/path.js';
import { isJsonScalar } from '../values/plain.js';
import { applyToJSON } from '../values/to-json.js';
import type { Call } from './call.js';
import { Container, isContainer, newArray, type Outcome } from './container.js';
import { SCANNED_LEVELS } from './cycles/ancestors.js';
import { isSurelyNew } from './cycles/cycles.js';
import { findLeading } from './find-replacer.js';
import { openListed } from './open-container.js';
import {
  applyCoreRules,
  applyFound,
  applyReplacers,
  applyToJSONResult,
  NOT_CALLED,
} from './replace.js';

/** The general walk, which takes over below the first levels. */
type Walk = (call: Call, container: Container) => unknown;

function convertPlain(call: Call, parent: Container, key: Key, value: unknown): Outcome {
  if (!call.rules.hasOnlyReplacers || parent.inError) {
    return applyReplacers(call, parent, key, value, NOT_CALLED);
  }
  const replacer = findLeading(call, parent, key, value, value);
  if (!replacer && isJsonScalar(value)) return value;
  if (replacer || !isObject(value))
    return applyFound(call, parent, key, value, NOT_CALLED, replacer);
  const json = applyToJSON(value, key);
  if (json !== value) return applyToJSONResult(call, parent, key, json, value);
  if (!isOrdinary(value) || !isSurelyNew(call.cycles, parent, value)) {
    return applyCoreRules(call, parent, key, value, value);
  }
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  return openListed(call, new Container(parent, key, value, value), keys);
}

function copyChild(call: Call, parent: Container, key: Key, value: unknown, walk: Walk): unknown {
  const outcome = convertPlain(call, parent, key, value);
  return isContainer(outcome) ? copyPlain(call, outcome, walk) : outcome;
}

function copyItems(call: Call, container: Container, walk: Walk): unknown[] {
  const { source, length } = container;
  const { keepsScalars } = call.rules;
  const target = newArray(length);
  for (let index = 0; index < length; index++) {
    const value = source[index];
    target[index] =
      keepsScalars && isJsonScalar(value)
        ? value
        : (copyChild(call, container, index, value, walk) ?? null);
  }
  return target;
}

function copyFields(call: Call, container: Container, walk: Walk): Fields {
  const { source, keys, length } = container;
  const { keepsScalars } = call.rules;
  const target: Fields = {};
  for (let index = 0; index < length; index++) {
    const key = keys![index];
    const value = source[key];
    const child =
      keepsScalars && isJsonScalar(value) ? value : copyChild(call, container, key, value, walk);
    if (child !== undefined) setField(target, key, child);
  }
  return target;
}

export function copyPlain(call: Call, container: Container, walk: Walk): unknown {
  if (container.level >= SCANNED_LEVELS) return walk(call, container);
  return container.keys ? copyFields(call, container, walk) : copyItems(call, container, walk);
}
