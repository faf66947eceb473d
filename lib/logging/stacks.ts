// `errorStack: false` for what a serializer or a format has made of an error. The engine applies it
// to errors themselves, but cannot tell such a copy from other data.
import type { Rules } from '../engine/index.js';
import { isObject } from '../values/objects.js';

/** Deletes the stack from the copy of an error, and from those in so many `levels` below it. */
export function applyErrorStack(rules: Rules, copy: unknown, levels = Infinity): void {
  if (rules.errorStack || !isObject(copy)) return;
  if (typeof copy.stack === 'string') delete copy.stack;
  if (levels > 0)
    for (const field of Object.values(copy)) applyErrorStack(rules, field, levels - 1);
}
