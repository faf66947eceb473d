// `errorStack: false` for what a serializer or a format has made of an error. The engine applies it
// to errors themselves, but cannot tell such a copy from other data.
import type { Rules } from '../engine/index.js';
import { isObject, type Fields } from '../values/objects.js';
import { includesText } from '../values/substrings.js';

/** Several lines, a position in a file, or the name of an error, which is all that may be left of one. */
const STACK_TRACE = /\n|:\d+:\d|^\w*(?:Error|Exception)(?::|$)/;
/** A time of day looks like a position, but has no file's name before it. */
const TIME = /(?<=^|[\s[(=,]|\dT|\/\d{4}:)\d\d?:\d\d:\d\d/g;

function hasStackTrace({ stack, message }: Fields): boolean {
  if (Array.isArray(stack)) return stack.some((line) => hasStackTrace({ stack: line, message }));
  if (typeof stack !== 'string') return false;
  const isOfMessage =
    typeof message === 'string' && (stack === '' || includesText(stack, `: ${message}`));
  return isOfMessage || STACK_TRACE.test(stack.replace(TIME, ''));
}

/**
 * Deletes the stack trace from the copy of an error. If the copy `isClean`, and so ours to change,
 * those below it go too. Other data that is called `stack` stays.
 */
export function applyErrorStack(rules: Rules, copy: unknown, isClean: boolean): void {
  if (rules.errorStack || !isObject(copy)) return;
  if (hasStackTrace(copy)) delete copy.stack;
  if (isClean) for (const field of Object.values(copy)) applyErrorStack(rules, field, true);
}
