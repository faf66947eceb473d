// From plain data to text. Native writes it, unless it is too deep for native's stack.
import { messageOf } from './failures.js';
import { isRawJSON, unbox } from './kinds.js';
import { nativeStringify } from './native.js';
import { isObject } from './objects.js';
import { isVerbatim } from './size.js';

export type Space = number | string | undefined;

/** The third argument of `JSON.stringify` as native reads it: `undefined` if it is ignored. */
export function readSpace(space: unknown): Space {
  const primitive = isObject(space) ? unbox(space) : space;
  return typeof primitive === 'number' || typeof primitive === 'string' ? primitive : undefined;
}

/** Whether `JSON.stringify` makes use of this as its second argument. */
export const isReplacerArgument = (replacer: unknown): boolean =>
  typeof replacer === 'function' || Array.isArray(replacer);

/** The white space in a text. */
export interface Layout {
  readonly space: Space;
  readonly indent: string;
  /** What follows a key. */
  readonly colon: string;
  /** What comes before a value or a closing bracket that has so many containers around it. */
  readonly lineAt: (level: number) => string;
}

const COMPACT: Layout = { space: undefined, indent: '', colon: ':', lineAt: () => '' };

/** This asks native, as engines differ on what they make of a `space` such as 0.5. */
export function layoutFor(space: Space): Layout {
  if (!space) return COMPACT;
  const sample = nativeStringify({ __proto__: null, a: 0 }, null, space);
  if (!sample.includes('\n')) return COMPACT;
  const indent = sample.slice('{\n'.length, -'"a": 0\n}'.length);
  return { space, indent, colon: ': ', lineAt: (level) => `\n${indent.repeat(level)}` };
}

/** Slower than native, but it does not recurse, and writes raw JSON on any runtime. */
export function writeByHand(data: unknown, space?: Space, outerLevels = 0): string {
  const { colon, lineAt } = layoutFor(space);
  let text = '';
  /** What is still to write, last first: finished text, or a value and its level. */
  const pending: (string | [unknown, number])[] = [[data, outerLevels]];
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
      const label = isArray ? '' : nativeStringify(key) + colon;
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

/** The same for data that has so many containers around it. */
export function writeNested(data: unknown, layout: Layout, levels: number): string {
  const { space } = layout;
  if (levels === 0 || layout.indent === '') return writeData(data, space);
  // JSON escapes the line breaks in a string, so only `space` can add one that starts no line.
  if (layout.indent.includes('\n')) return writeByHand(data, space, levels);
  return writeData(data, space).split('\n').join(layout.lineAt(levels));
}

/** A call of native costs more than it takes to see that a short string needs no escapes. */
export const quote = (text: string): string =>
  text.length < 100 && isVerbatim(text) ? `"${text}"` : nativeStringify(text);
