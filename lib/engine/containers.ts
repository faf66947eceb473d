import { passCeiling } from '../ceilings.js';
import { inObjectOrder } from '../fields.js';
import { errorKeys } from '../replacers/error.js';
import { mapToContainer } from '../replacers/map.js';
import { readSet } from '../replacers/set.js';
import { isError, type Fields, type Kind } from '../type-tests.js';
import { isCircular } from './cycles.js';
import { Frame } from './frame.js';
import { CIRCULAR, containerMarker, moreKey } from './markers.js';
import { SAMPLED_ENTRIES } from './thresholds.js';

/** Decides how many of a container's `total` children are written, and returns that number. */
function admit(frame: Frame, total: number, most = Infinity): number {
  const { call } = frame;
  const { maxItems, maxValues, safe } = call.rules;
  // A Map entry is one item, though it is written as two.
  let count = frame.parent!.pairs ? total : Math.min(total, maxItems, most);
  if (call.count + count > maxValues) {
    if (!safe) passCeiling('maxBytes', maxValues, frame);
    count = maxValues - call.count;
  }
  call.count += count;
  frame.omitted = total - count;
  return (frame.length = count);
}

/**
 * Opens a container for its children to be visited, or returns the marker that takes its place.
 * `kind` is `'Object'` where no core replacer applies.
 */
export function openContainer(frame: Frame, kind: Kind): Frame | string {
  if (isCircular(frame)) return CIRCULAR;
  const { rules } = frame.call;
  const isTooDeep = frame.level > rules.maxDepth;
  if (isTooDeep && !rules.cutsDepth) passCeiling('maxDepth', rules.maxDepth, frame);
  // No more children can fit than there are bytes, and a few tell which marker a Map gets.
  const most = isTooDeep ? SAMPLED_ENTRIES : rules.maxBytes;

  let { source } = frame;
  const isCollection = kind === 'Map' || kind === 'Set';
  if (isCollection) {
    const items = readSet(source as never, admit(frame, source.size as number, most));
    frame.source = source = (kind === 'Map' ? mapToContainer(items as never) : items) as Fields;
    frame.pairs = kind === 'Map' && source === (items as unknown);
  }
  const isArray = Array.isArray(source);
  if (isTooDeep) return containerMarker(isArray);

  // What a replacer or `toJSON` made of an error still counts as that error.
  const isAnError =
    kind === 'Error' || (frame.origin !== frame.value && rules.core.Error && isError(frame.origin));
  frame.inError ||= isAnError;

  if (isArray) {
    // A proxy can report any value as its length.
    if (!isCollection) admit(frame, Math.max(Math.floor(source.length as number) || 0, 0));
  } else if (
    ArrayBuffer.isView(source) &&
    (source.length as number) > Math.min(rules.maxItems, rules.maxValues, most)
  ) {
    // Listing every index of a typed array would cost far more than the few that get written.
    frame.keys = Object.keys(new Uint8Array(admit(frame, source.length as number, most)));
  } else {
    let keys = kind === 'Error' ? errorKeys(source) : Object.keys(source);
    if (isAnError && !rules.errorStack) keys = keys.filter((name) => name !== 'stack');
    if (rules.sortKeys) keys = inObjectOrder(keys.sort());
    frame.keys =
      isCollection || admit(frame, keys.length) === keys.length
        ? keys
        : keys.slice(0, frame.length);
  }
  if (frame.omitted > 0) {
    frame.keys?.push(moreKey(frame.keys));
    frame.length++;
  }
  return frame;
}
