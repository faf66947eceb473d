import { nativeStringify } from '../native.js';
import { modernJSON } from '../type-tests.js';
import type { Call, Node } from './frame.js';
import { writeWithin } from './max-bytes.js';

/** Keeps the digits of raw JSON that parsing would change. */
const keepRawJSON = (_key: string, value: unknown, context?: { source?: string }): unknown =>
  context?.source && context.source !== nativeStringify(value)
    ? modernJSON.rawJSON!(context.source)
    : value;

/** The plain data for `node` within `maxBytes`, by way of its text. */
export function parseText(node: Node, call: Call): unknown {
  const text = writeWithin(node, call.rules.maxBytes);
  return text && JSON.parse(text, call.raw ? keepRawJSON : undefined);
}
