// The driver that builds text. It loops instead of recursing, so depth cannot overflow the stack.
import { nativeStringify } from '../native.js';
import { Frame, type Node } from './frame.js';
import {
  outputLength,
  swapOutput,
  writeByte,
  writeNumber,
  writeRaw,
  writeString,
} from './output.js';
import { visitChild } from './step.js';

/** The result for text that passes its budget. No JSON text is empty. */
export const TOO_LONG = '';

/** A line break and one level of indentation for this `space`, as native reads it, or `''`. */
export const indentFor = (space: unknown): string =>
  space === undefined ? '' : nativeStringify({ __proto__: null, 0: 0 }, null, space).slice(1, -8);

const breakLine = (indent: string, level: number): void =>
  writeRaw(`\n${indent.slice(1).repeat(level)}`);

/** Writes a leaf, or the opening bracket of a container. */
function writeNode(node: Node): void {
  if (typeof node === 'string') writeString(node);
  else if (typeof node === 'number') writeNumber(node);
  else if (node instanceof Frame) writeByte(node.keys ? 0x7b : 0x5b);
  else writeRaw(node === true ? 'true' : node === false ? 'false' : node ? node.rawJSON : 'null');
}

function write(root: Node, indent: string, budget: number): boolean {
  /** The innermost open container. */
  let frame: Frame | undefined;
  for (let node = root; ;) {
    if (typeof node === 'string' && node.length > budget) return false;
    writeNode(node);
    let isEmpty = node instanceof Frame;
    if (isEmpty) (frame = node as Frame).index = 0;

    // Finds the next child to write, and closes the containers that have none left.
    for (;;) {
      if (outputLength() > budget) return false;
      if (!frame) return true;
      const { keys, index } = frame;
      if (index < frame.length) {
        node = visitChild(frame, frame.index++);
        if (keys && node === undefined) continue;
        if (!isEmpty) writeByte(0x2c);
        if (indent) breakLine(indent, frame.level);
        if (keys) {
          writeString(keys[index]);
          writeByte(0x3a);
          if (indent) writeByte(0x20);
        }
        break;
      }
      if (indent && !isEmpty) breakLine(indent, frame.level - 1);
      writeByte(keys ? 0x7d : 0x5d);
      frame = frame === root ? undefined : frame.parent;
      isEmpty = false;
    }
  }
}

/** The JSON text of `root`, or `TOO_LONG` once it passes `budget` code units. */
export function writeText(root: Node, indent = '', budget = Infinity): string | undefined {
  if (root === undefined) return undefined;
  // A getter or `toJSON` may have called us in the middle of another text.
  const interrupted = swapOutput('');
  try {
    return write(root, indent, budget) ? swapOutput('') : TOO_LONG;
  } finally {
    swapOutput(interrupted);
  }
}
