// The driver that builds a fresh tree of plain data.
import { setField } from '../fields.js';
import type { Fields } from '../type-tests.js';
import { Frame, type Node } from './frame.js';
import { visitChild } from './step.js';

const emptyFor = (frame: Frame): unknown => (frame.keys ? {} : new Array<unknown>(frame.length));

export function buildTree(root: Node): unknown {
  if (!(root instanceof Frame)) return root;
  const parents: unknown[] = [];
  let target = emptyFor(root);
  for (let frame = root; ;) {
    if (frame.index >= frame.length) {
      if (frame === root) return target;
      frame = frame.parent!;
      target = parents.pop();
      continue;
    }
    const index = frame.index++;
    const node = visitChild(frame, index);
    const child = node instanceof Frame ? emptyFor(node) : node;
    if (!frame.keys) (target as unknown[])[index] = child ?? null;
    else if (child !== undefined) setField(target as Fields, frame.keys[index], child);
    if (node instanceof Frame) {
      parents.push(target);
      target = child;
      frame = node;
    }
  }
}
