// Fits a value into a number of bytes by writing it, and cutting only what does not fit.
import { nativeStringify } from '../native.js';
import { Frame, type Node } from './frame.js';
import { containerMarker, moreKey, moreMarker, shorten } from './markers.js';
import { visitChild } from './step.js';
import { TOO_LONG, writeText } from './write-text.js';
import {
  COUNT_BYTES,
  DEEPEST_CUT,
  MARKER_BYTES,
  MOST_RETRIES,
  SHORT_FIELD_BYTES,
  SMALL_FIELD_BYTES,
  SPARE_EFFORT,
  TINY_FIELD_BYTES,
} from './thresholds.js';

/** The UTF-8 length of well-formed text. */
export const byteLength = (text: string): number =>
  // Beyond ASCII a code unit takes one more byte, or two if it is high and not half of a pair.
  text.replace(/[\x80-\u07ff\ud800-\udfff]/g, '..').replace(/[\u0800-\uffff]/g, '...').length;

/** The whole text of `node`, or `TOO_LONG`. */
function attempt(node: Node, budget: number): string | undefined {
  const text = writeText(node, '', budget);
  return text && text.length * 3 > budget && byteLength(text) > budget ? TOO_LONG : text;
}

function cutString(text: string, budget: number): string {
  // `maxStringLength` may have cut it already, and the count must cover both cuts.
  const [marker, count] = /\.{3}\[(\d+) more characters]$/.exec(text.slice(-40)) ?? ['', 0];
  const kept = text.length - marker.length;
  for (let length = Math.min(kept, budget); ; length *= 0.9) {
    const cut = nativeStringify(shorten(text, Math.floor(length), kept + +count));
    if (byteLength(cut) <= budget) return cut;
  }
}

function cutContainer(frame: Frame, budget: number): string {
  const { call, keys, omitted } = frame;
  const count = frame.length - Math.sign(omitted);
  const markerLabel = keys ? `"${moreKey(keys.slice(0, count))}":` : '';
  let room = budget - markerLabel.length - COUNT_BYTES;
  if (room < 0 || frame.level > DEEPEST_CUT) return `"${containerMarker(!keys)}"`;

  const parts: string[] = [];
  let missing = count;
  // The last pass, of size 0, cuts whatever is left.
  for (const size of keys ? [TINY_FIELD_BYTES, SMALL_FIELD_BYTES, SHORT_FIELD_BYTES, 0] : [0]) {
    let effort = 2 * budget + (frame.level > 1 ? 0 : SPARE_EFFORT);
    for (let index = 0; index < count && effort > 0; index++) {
      if (frame.level > 1 && call.count > MOST_RETRIES * call.rules.maxBytes + SPARE_EFFORT) break;
      if (index in parts) continue;
      // What an abandoned attempt saw is not in the output, so it must not prune this one.
      call.marks = 0;
      call.cyclic?.clear();
      const label = keys ? `${nativeStringify(keys[index])}:` : '';
      // The fields that remain share the room, while an array keeps its start.
      const share = size || (keys ? Math.max(room / missing, SHORT_FIELD_BYTES) : room);
      const space = Math.min(share, room - byteLength(label) - 1);
      const child = visitChild(frame, index);
      const node = keys ? child : (child ?? null);
      const text = size || space < MARKER_BYTES ? attempt(node, space) : writeWithin(node, space);
      effort -= label.length + (text?.length || size);
      if (text !== TOO_LONG) {
        parts[index] = text ? label + text : '';
        if (text) room -= byteLength(parts[index]) + 1;
        missing--;
      } else if (!keys) break;
    }
  }
  const kept = parts.filter(Boolean);
  if (missing + omitted > 0) kept.push(`${markerLabel}"${moreMarker(missing + omitted, !keys)}"`);
  return keys ? `{${kept.join()}}` : `[${kept.join()}]`;
}

/** The JSON text of `node` in at most `budget` UTF-8 bytes. Text that fits is untouched. */
export function writeWithin(node: Node, budget: number): string | undefined {
  const text = attempt(node, budget);
  if (text !== TOO_LONG) return text;
  if (node instanceof Frame) return cutContainer(node, budget);
  // Raw JSON is the only other leaf that can be this long.
  return cutString(typeof node === 'string' ? node : writeText(node)!, budget);
}
