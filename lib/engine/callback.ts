// The driver that `JSON.stringify` runs. It is told neither when a container ends nor when a call
// does, so it works out its place from the holder that each value comes with.
import { setField } from '../fields.js';
import { isObject, type Fields } from '../type-tests.js';
import type { ReplacerFunction } from '../types.js';
import { track } from './cycles.js';
import { Frame, startCall, type Node } from './frame.js';
import { parseText } from './parse-text.js';
import type { Rules } from './rules.js';
import { NOT_CALLED, visitValue } from './step.js';
import { toJSONOf } from './to-json.js';
import { MOST_OPEN_CALLS } from './thresholds.js';

const hasChildrenLeft = (frame: Frame): boolean => frame.index < frame.length;

/** Starts a call. A bare call has a key, so its value is treated as a field of an unknown root. */
function startFor(rules: Rules, key: string): Frame {
  let parent = startCall(rules);
  if (key !== '') track((parent = new Frame(parent.call, parent, '', {})));
  return parent;
}

/** `JSON.stringify` has run `toJSON` by now, so the original has to come from the holder. */
function visitPassed(parent: Frame, holder: unknown, key: string, passed: unknown): Node {
  let original = passed;
  let json: unknown = NOT_CALLED;
  try {
    const held = (holder as Fields | undefined)?.[key];
    if (held === passed || toJSONOf(held)) {
      original = held;
      json = passed;
    }
  } catch {
    // The first read worked, and its result is all that native would use.
  }
  return visitValue(parent, Array.isArray(holder) ? +key : key, original, json);
}

export function createCallback(rules: Rules): ReplacerFunction {
  /** The innermost frame of each unfinished call, latest first. A `toJSON` can start a call. */
  let calls: Frame[] = [];

  /** Goes back to the frame that holds a value. The calls after that frame's are over. */
  function resume(holder: unknown, key: string, value: unknown): Frame | undefined {
    for (let index = 0; index < calls.length; index++) {
      for (let frame = calls[index]; frame.level > 0; frame = frame.parent!) {
        // A wrapper that drops `this` must still not get finished output converted twice.
        const isAwaited = frame.done && hasChildrenLeft(frame) && frame.source[key] === value;
        if (frame.source !== holder && !isAwaited) continue;
        if (index > 0) calls = calls.slice(index);
        return (calls[0] = frame);
      }
    }
    return undefined;
  }

  function enter(frame: Frame): void {
    const latest = calls[0];
    // No call spans a microtask, so that is when the payloads can go.
    if (!latest) void Promise.resolve().then(() => (calls = []));
    if (latest?.call === frame.call || !latest?.call.stack.some(hasChildrenLeft)) {
      calls[0] = frame;
    } else {
      calls = [
        frame,
        ...calls.filter(({ call }, index) => call !== frame.call && index < MOST_OPEN_CALLS),
      ];
    }
  }

  function replace(parent: Frame, holder: unknown, key: string, value: unknown): unknown {
    if (!parent.done || parent.source[key] !== value) {
      const node = visitPassed(parent, holder, key, value);
      // Native reads each child, and runs its `toJSON`, before it calls us. Where a guard needs
      // the first look, or an error's children will come without a holder, our own driver goes on.
      if (!rules.guarded) {
        if (!(node instanceof Frame)) return node;
        if (holder || !node.inError) {
          const { keys, source } = node;
          if (keys && (node.inError || rules.sortKeys)) {
            node.source = {};
            for (const name of keys) setField(node.source, name, source[name]);
          }
          if (holder) enter(node);
          return node.source;
        }
      }
      value = parseText(node, parent.call);
    }
    if (isObject(value)) {
      const frame = new Frame(parent.call, parent, key, value);
      frame.length = Object.keys(value).length;
      frame.done = true;
      track(frame);
      enter(frame);
    }
    return value;
  }

  return function (this: unknown, key, value) {
    let parent = calls[0];
    if (!parent || parent.source !== this)
      parent = resume(this, key, value) ?? startFor(rules, key);
    parent.index++;
    if (rules.plain && !isObject(value) && typeof value !== 'bigint') return value;
    return replace(parent, this, key, value);
  };
}
