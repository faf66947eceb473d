import { fail } from '../errors.js';
import { describePlace } from '../path.js';
import type { Frame } from './frame.js';

/** Scanning this many ancestors beats a lookup. Deeper ones are indexed, to keep growth linear. */
const SCANNED_LEVELS = 32;
/** After this many marks, an object known to be on a cycle is not written again. */
const MARKS_BEFORE_PRUNING = 1000;

/** Makes `frame` the innermost open frame, and returns the ancestor that it repeats, if any. */
export function track(frame: Frame): Frame | undefined {
  const { call, level, value, origin } = frame;
  const { stack } = call;
  const repeats = (ancestor: Frame | undefined): boolean => {
    if (ancestor?.value === value) return true;
    if (ancestor?.origin !== origin) return false;
    // The original of a replaced ancestor is back. That is a loop if it is replaced again or the
    // way here starts at a field of its own, and not if it was only wrapped: `{ data: value }`.
    const step = stack[ancestor.level];
    return (
      origin !== value || Object.getOwnPropertyDescriptor(origin, step.key)?.value === step.origin
    );
  };

  while (stack.length >= level) {
    const closed = stack.pop()!;
    if (closed.level > SCANNED_LEVELS) {
      for (const id of [closed.value, closed.origin])
        if (call.deep!.get(id) === closed) call.deep!.delete(id);
    }
  }
  stack.push(frame);
  let found: Frame | undefined;
  if (level > SCANNED_LEVELS) {
    const deep = (call.deep ??= new Map());
    found = [deep.get(value), deep.get(origin)].find(repeats);
    for (const id of [value, origin]) if (!deep.has(id)) deep.set(id, frame);
  }
  for (let index = 0; !found && index < level - 1 && index < SCANNED_LEVELS; index++) {
    if (repeats(stack[index])) found = stack[index];
  }
  return found;
}

/** Opens `frame`, and returns whether it is to be marked instead of written. */
export function isCircular(frame: Frame): boolean {
  const { call, parent } = frame;
  let head = track(frame);
  if (!head) {
    head = call.marks < MARKS_BEFORE_PRUNING ? undefined : call.cyclic!.get(frame.origin);
    if (!head) return false;
    // If that object's cycle is still open, the way here is part of it too.
    while (head && call.stack[head.level - 1] !== head)
      head = head.head === head ? undefined : head.head;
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
