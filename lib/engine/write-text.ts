// The driver that builds text. It loops instead of recursing, so depth cannot overflow the stack.
import { nativeStringify } from '../native.js';
import { Frame, type Leaf, type Node } from './frame.js';
import { memoizeByKey } from './key-cache.js';
import { visitChild } from './step.js';

/** The result for text that passes its budget. No JSON text is empty. */
export const TOO_LONG = '';

/** Native escapes longer strings, and writes longer runs of primitives, faster than a loop. */
const SHORT_STRING = 96;
const SHORT_RUN = 24;
/** An object with more keys is a dictionary, and its keys would only churn the cache. */
const MOST_CACHED_KEYS = 256;

// Each join costs time, so a string's quotes are written with the fragments around it. The state
// says what the next fragment must start with.
const FIRST = 0;
const AFTER_VALUE = 1;
const IN_STRING = 2;
const SEPARATORS = ['', ',', '",'];
const SEPARATORS_AND_QUOTE = ['"', ',"', '","'];

const fragmentsOf = memoizeByKey<(string | undefined)[]>(() => new Array<undefined>(6));

function needsNoEscape(text: string): boolean {
  if (text.length > SHORT_STRING) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return false;
  }
  return true;
}

const quote = (text: string): string => (needsNoEscape(text) ? `"${text}"` : nativeStringify(text));

function keyFragment(key: string, state: number, opensString: boolean): string {
  const fragments = fragmentsOf(key);
  // `join` gives a flat string, which is cheaper to copy each time than a chain of pieces.
  return (fragments[opensString ? state + 3 : state] ??= [
    SEPARATORS[state],
    quote(key),
    opensString ? ':"' : ':',
  ].join(''));
}

function writeLeaf(leaf: Leaf): string {
  if (typeof leaf === 'string') return nativeStringify(leaf);
  if (typeof leaf === 'number') return `${leaf}`;
  if (typeof leaf === 'boolean') return leaf ? 'true' : 'false';
  return leaf ? leaf.rawJSON : 'null';
}

/** A line break and one level of indentation for this `space`, as native reads it, or `''`. */
export const indentFor = (space: unknown): string =>
  space === undefined ? '' : nativeStringify({ __proto__: null, 0: 0 }, null, space).slice(1, -8);

const lineBreak = (indent: string, level: number): string => `\n${indent.slice(1).repeat(level)}`;

/** The JSON text of `root`, or `TOO_LONG` once it passes `budget` code units. */
export function writeText(root: Node, indent = '', budget = Infinity): string | undefined {
  if (root === undefined) return undefined;
  if (!(root instanceof Frame)) {
    return typeof root === 'string' && root.length > budget ? TOO_LONG : writeLeaf(root);
  }
  let frame = root;
  frame.index = 0;
  let text = frame.keys ? '{' : '[';
  let state = FIRST;

  while (text.length <= budget) {
    const { keys } = frame;
    if (frame.index >= frame.length) {
      if (indent !== '' && state !== FIRST) text += lineBreak(indent, frame.level - 1);
      if (state === IN_STRING) text += keys ? '"}' : '"]';
      else text += keys ? '}' : ']';
      if (frame === root) return text;
      frame = frame.parent!;
      state = AFTER_VALUE;
      continue;
    }

    let node = visitChild(frame, frame.index++);
    if (!keys && frame.length - frame.index > SHORT_RUN && !(node instanceof Frame)) {
      const run: Leaf[] = [];
      if (indent === '' && budget === Infinity && !('toJSON' in run)) {
        while (!(node instanceof Frame) && frame.index < frame.length) {
          run.push(node);
          node = visitChild(frame, frame.index++);
        }
        text += SEPARATORS[state] + nativeStringify(run).slice(1, -1);
        state = AFTER_VALUE;
      }
    }

    const isBare = typeof node === 'string' && indent === '' && needsNoEscape(node);
    if (keys) {
      if (node === undefined) continue;
      const key = keys[frame.index - 1];
      if (key.length > budget) break;
      if (indent !== '')
        text += `${SEPARATORS[state]}${lineBreak(indent, frame.level)}${quote(key)}: `;
      else if (keys.length <= MOST_CACHED_KEYS) text += keyFragment(key, state, isBare);
      else text += SEPARATORS[state] + quote(key) + (isBare ? ':"' : ':');
    } else if (indent !== '') {
      text += SEPARATORS[state] + lineBreak(indent, frame.level);
    } else {
      text += (isBare ? SEPARATORS_AND_QUOTE : SEPARATORS)[state];
    }

    if (isBare) {
      text += node as string;
      state = IN_STRING;
    } else if (node instanceof Frame) {
      frame = node;
      text += frame.keys ? '{' : '[';
      state = FIRST;
    } else {
      if (typeof node === 'string' && node.length > budget) break;
      text += writeLeaf(node);
      state = AFTER_VALUE;
    }
  }
  return TOO_LONG;
}
