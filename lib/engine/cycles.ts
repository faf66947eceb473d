import { fail } from '../errors.js';
import { describePlace } from '../path.js';
import type { Frame } from './frame.js';
import { MARKS_BEFORE_PRUNING, SCANNED_LEVELS } from './thresholds.js';

const isAncestor = (other: Frame, frame: Frame): boolean =>
  other.level < frame.level && frame.call.stack[other.level] === other;

function repeats(ancestor: Frame, { call, value, origin }: Frame): boolean {
  if (ancestor.value === value) return true;
  if (ancestor.origin !== origin) return false;
  // The original of a replaced ancestor is back. That is a loop if it is replaced again or the way
  // here starts at a field of its own, and not if it was only wrapped, as in `{ data: value }`.
  const step = call.stack[ancestor.level + 1];
  return (
    origin !== value || Object.getOwnPropertyDescriptor(origin, step.key)?.value === step.origin
  );
}

function trackDeep(frame: Frame, closed: Frame | undefined): Frame | undefined {
  const deep = (frame.call.deep ??= new Map<unknown, Frame>());
  for (const id of [closed?.value, closed?.origin]) if (deep.get(id) === closed) deep.delete(id);
  for (const id of [frame.value, frame.origin]) {
    const known = deep.get(id);
    if (!known || !isAncestor(known, frame)) deep.set(id, frame);
    else if (repeats(known, frame)) return known;
  }
  return undefined;
}

/** Makes `frame` the innermost open frame, and returns the ancestor that it repeats, if any. */
export function track(frame: Frame): Frame | undefined {
  const { level } = frame;
  const { stack } = frame.call;
  const closed = stack[level] as Frame | undefined;
  stack[level] = frame;
  const found = level > SCANNED_LEVELS ? trackDeep(frame, closed) : undefined;
  for (let above = 1; above < level && above <= SCANNED_LEVELS; above++) {
    if (repeats(stack[above], frame)) return stack[above];
  }
  return found;
}

/** Opens `frame`, and returns whether it is to be marked instead of written. */
export function isCircular(frame: Frame): boolean {
  const { call, parent } = frame;
  let head = track(frame);
  if (!head) {
    if (call.marks >= MARKS_BEFORE_PRUNING) head = call.cyclic!.get(frame.origin);
    if (!head) return false;
    // If that object's cycle is still open, the way here is part of it too.
    while (head && !isAncestor(head, frame)) head = head.head === head ? undefined : head.head;
  }
  if (call.rules.onCircular === 'throw')
    fail(`circular structure at ${describePlace(parent!, frame.key)}`);
  call.marks++;
  for (let member = parent!; head && member.level >= head.level;) {
    (call.cyclic ??= new Map()).set(member.origin, member);
    const known = member.head ?? member;
    if (known.level >= head.level) member.head = head;
    // The frames up to an earlier head are on record already.
    member = known === member ? member.parent! : known;
  }
  return true;
}
