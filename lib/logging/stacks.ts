// `errorStack: false` for what a serializer or a format has made of an error. The engine applies it
// to errors themselves, but cannot tell such a copy from other data.
import type { Rules } from '../engine/index.js';
import { isObject, type Fields } from '../values/objects.js';
import { includesText } from '../values/substrings.js';

/** Several lines, or the name of an error, which is all that may be left of a stack trace. */
const LINES_OR_NAME = /\n|^\w*(?:Error|Exception)(?::|$)/;
/** A line and a column after a file's name, as in `app.js:12:30`. A time or an address has none. */
const POSITION = /(?:[./@(][\w-]{0,99}[a-z][\w-]{0,9}|>|node:\w{1,30}|=\w{1,40}):\d+:\d+(?![:\d])/i;

function hasStackTrace({ stack, message }: Fields): boolean {
  if (Array.isArray(stack)) return stack.some((line) => hasStackTrace({ stack: line, message }));
  if (typeof stack !== 'string') return false;
  const isOfMessage =
    typeof message === 'string' && (stack === '' || includesText(stack, `: ${message}`));
  return isOfMessage || LINES_OR_NAME.test(stack) || POSITION.test(stack);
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
