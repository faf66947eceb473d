// `errorStack: false` for what a serializer or a format has made of an error. The engine applies it
// to errors themselves, but cannot tell such a copy from other data.
import type { Rules } from '../engine/index.js';
import { hasFrames } from '../values/failures.js';
import { isObject, type Fields } from '../values/objects.js';

/** A stack trace may have no frames, or have them cut off. It then still starts as its error does. */
function hasStackTrace({ stack, message }: Fields): boolean {
  if (typeof stack !== 'string') return false;
  const isBesideMessage =
    typeof message === 'string' && (stack === '' || stack.includes(`: ${message}`));
  return isBesideMessage || /^\w*(?:Error|Exception)(?::|$)/.test(stack) || hasFrames(stack);
}

function deleteStackTraces(data: unknown): void {
  if (!isObject(data)) return;
  if (hasStackTrace(data)) delete data.stack;
  Object.values(data).forEach(deleteStackTraces);
}

/**
 * Deletes the stack of the copy of an error. If the copy `isClean`, and so ours to change, the stack
 * traces below it go too. Other fields called `stack` stay there.
 */
export function applyErrorStack(rules: Rules, copy: unknown, isClean: boolean): void {
  if (rules.errorStack || !isObject(copy)) return;
  if (typeof copy.stack === 'string' || Array.isArray(copy.stack)) delete copy.stack;
  if (isClean) deleteStackTraces(copy);
}
