// From a value to text: the walk, and then native, unless the copy is too deep for native's stack.
import { messageOf } from '../values/failures.js';
import { isRawJSON, unbox } from '../values/kinds.js';
import { nativeStringify } from '../values/native.js';
import { isObject } from '../values/objects.js';
import { startCall } from './call.js';
import { unreadable } from './read.js';
import type { Rules } from './rules.js';
import { copyValue } from './walk.js';

type Space = number | string | undefined;

/** The third argument of `JSON.stringify` as native reads it: `undefined` if it is ignored. */
export function readSpace(space: unknown): Space {
  const primitive = isObject(space) ? unbox(space) : space;
  return typeof primitive === 'number' || typeof primitive === 'string' ? primitive : undefined;
}

/** Native takes the first ten characters of a string, or up to ten spaces. */
function indentOf(space: Space = ''): string {
  return typeof space === 'string'
    ? space.slice(0, 10)
    : ' '.repeat(10).slice(0, Math.max(space, 0));
}

/** Slower than native, but it does not recurse, and writes raw JSON on any runtime. */
export function writeByHand(data: unknown, space?: Space): string {
  const indent = indentOf(space);
  const lineAt = (level: number) => (indent ? `\n${indent.repeat(level)}` : '');
  let text = '';
  /** What is still to write, last first: finished text, or a value and its level. */
  const pending: (string | [unknown, number])[] = [[data, 0]];
  while (pending.length > 0) {
    const next = pending.pop()!;
    if (typeof next === 'string') {
      text += next;
      continue;
    }
    const [value, level] = next;
    const entries = isObject(value) && !isRawJSON(value) ? Object.entries(value) : [];
    if (entries.length === 0) {
      text += isRawJSON(value) ? value.rawJSON : nativeStringify(value);
      continue;
    }
    const isArray = Array.isArray(value);
    text += isArray ? '[' : '{';
    pending.push(lineAt(level) + (isArray ? ']' : '}'));
    for (let index = entries.length - 1; index >= 0; index--) {
      const [key, child] = entries[index];
      const label = isArray ? '' : nativeStringify(key) + (indent ? ': ' : ':');
      pending.push([child, level + 1], (index > 0 ? ',' : '') + lineAt(level + 1) + label);
    }
  }
  return text;
}

export function writeData(data: unknown, space?: Space): string {
  try {
    return nativeStringify(data, undefined, space);
  } catch (thrown) {
    if (!/call stack|recursion/i.test(messageOf(thrown))) throw thrown;
    return writeByHand(data, space);
  }
}

/** Whether `JSON.stringify` makes use of this as its second argument. */
export const isReplacerArgument = (replacer: unknown): boolean =>
  typeof replacer === 'function' || Array.isArray(replacer);

export function stringifyValue(
  rules: Rules,
  value: unknown,
  space: Space,
  replacer?: unknown,
): string | undefined {
  const hasReplacer = isReplacerArgument(replacer);
  const copy = copyValue(rules, value, { isOnlyForText: !hasReplacer });
  try {
    return hasReplacer ? nativeStringify(copy, replacer, space) : writeData(copy, space);
  } catch (thrown) {
    // The caller's replacer has thrown, or the text is too long for a string.
    return nativeStringify(unreadable(startCall(rules), thrown));
  }
}
