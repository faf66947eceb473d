import { kindOf } from '../values/kinds.js';
import { isObject } from '../values/objects.js';
import type { ContainerReplacer } from './core-replacer.js';

/** Writes a Set as an array. */
export const setReplacer: ContainerReplacer<Set<unknown>> = {
  gives: 'items',
  canHandle: (value) => isObject(value) && kindOf(value) === 'Set',
  replace: (set, context) => context.take(set),
};
