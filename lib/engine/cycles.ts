// Decides which containers are marked as circular.
import { storedField } from '../values/fields.js';
import { kindOf } from '../values/kinds.js';
import { isObject, prototypeOf } from '../values/objects.js';
import { applyToJSON, toJSONOf } from '../values/to-json.js';
import type { Container } from './container.js';

/** Scanning this many ancestors beats a lookup. Those further up are indexed, to stay linear. */
const SCANNED_LEVELS = 24;
/** A `toJSON` may make new keys without end, so an object lies inside itself only so many times. */
const MOST_REENTRIES = 8;
/**
 * A dense graph has too many paths to write. So after this many marks, an object that is known to
 * be on a cycle is marked wherever it comes up again.
 */
const MARKS_BEFORE_PRUNING = 1000;

/** The objects by which a container can be met again. */
const identitiesOf = ({ value, origin, replaces }: Container): Set<object> =>
  new Set([value, origin, replaces ?? value]);

/** A line of containers from the root down, which can be looked up by level and by identity. */
class AncestorIndex {
  readonly byLevel: Container[] = [];
  readonly byIdentity = new Map<object, Container[]>();

  has(container: Container): boolean {
    return this.byLevel[container.level - 1] === container;
  }

  /** Makes it hold `last` and the ancestors of that. What it holds below `last` may be stale. */
  moveTo(last: Container): void {
    if (this.has(last)) return;
    const missing: Container[] = [];
    for (let each: Container | undefined = last; each && !this.has(each); each = each.parent) {
      missing.push(each);
    }
    while (this.byLevel.length > last.level - missing.length) {
      for (const identity of identitiesOf(this.byLevel.pop()!)) {
        const containers = this.byIdentity.get(identity)!;
        containers.pop();
        if (containers.length === 0) this.byIdentity.delete(identity);
      }
    }
    for (const container of missing.reverse()) {
      this.byLevel.push(container);
      for (const identity of identitiesOf(container)) {
        this.byIdentity.set(identity, [...(this.byIdentity.get(identity) ?? []), container]);
      }
    }
  }
}

/** A container that is on a cycle, and the highest ancestor that it is known to lead back to. */
interface Member {
  readonly container: Container;
  readonly head: Container;
}

export class Cycles {
  #far: AncestorIndex | undefined;
  #marks = 0;
  /** The members so far, by the object that stood in their place. */
  #members: Map<object, Member> | undefined;

  get isPruning(): boolean {
    return this.#marks >= MARKS_BEFORE_PRUNING;
  }

  /** Whether a container is to be marked instead of written. */
  isCircular(container: Container): boolean {
    let head = this.#repeatedBy(container);
    if (!head) {
      const member = this.isPruning && this.#members?.get(container.origin);
      if (!member) return false;
      // If that object's cycle is still open, the way here is part of it too.
      head = this.#openHead(member.container, container);
    }
    this.#marks++;
    if (head) this.#record(container.parent, head);
    return true;
  }

  /** The ancestor that a container repeats, if any. */
  #repeatedBy(container: Container): Container | undefined {
    const { value, origin } = container;
    let above = container.parent;
    for (let count = 0; above && count < SCANNED_LEVELS; above = above.parent, count++) {
      const isAlike = above.value === value || above.origin === origin || above.replaces === origin;
      if (isAlike && this.#repeats(above, container)) return above;
    }
    return above && this.#repeatedFarUp(container, above);
  }

  #repeatedFarUp(container: Container, nearest: Container): Container | undefined {
    const far = (this.#far ??= new AncestorIndex());
    far.moveTo(nearest);
    const { value, origin } = container;
    const find = (identity: object) =>
      far.byIdentity
        .get(identity)
        ?.find((above) => above.level <= nearest.level && this.#repeats(above, container));
    return find(value) ?? (origin === value ? undefined : find(origin));
  }

  /**
   * An original can turn up again inside what a replacer or `toJSON` made of it. That is a cycle
   * only if the same keys lead back to it once more: not if it was only wrapped, as in
   * `{ data: value }`, and not if it has become a stub such as `{ id }` this time.
   */
  #repeats(ancestor: Container, container: Container): boolean {
    const { value, origin } = container;
    if (ancestor.value === value) return true;
    if (ancestor.origin !== origin && ancestor.replaces !== origin) return false;
    const isReplacedAgain = ancestor.origin === origin && origin !== value;
    if (!isReplacedAgain) return this.#leadsBack(ancestor, container, false);
    container.reentries = Math.max(container.reentries, ancestor.reentries + 1);
    return container.reentries > MOST_REENTRIES || this.#leadsBack(ancestor, container, true);
  }

  /** Follows the keys between the two from `container` on. A result has to be read as JSON reads it. */
  #leadsBack(ancestor: Container, container: Container, isResult: boolean): boolean {
    let holder: unknown = container.value;
    for (let level = ancestor.level + 1; level <= container.level && isObject(holder); level++) {
      const { key, value, origin } = this.#ancestorAt(level, container);
      // Only a replacer could tell where a collection leads, or an object like one that it has taken.
      if (isResult && ['Map', 'Set'].includes(kindOf(holder))) return true;
      const field = isResult ? holder[key] : storedField(holder, key);
      if (field === origin) return true;
      if (!isObject(field) || level === container.level) return false;
      const wasTaken = origin !== value && !toJSONOf(origin);
      if (isResult && wasTaken && prototypeOf(field) === prototypeOf(origin)) return true;
      holder = isResult ? applyToJSON(field, key) : field;
    }
    return false;
  }

  /** The container itself, or the ancestor of it, that has this level. */
  #ancestorAt(level: number, container: Container): Container {
    while (container.level > level && !this.#far?.has(container)) container = container.parent!;
    return container.level > level ? this.#far!.byLevel[level - 1] : container;
  }

  #headOf(container: Container): Container | undefined {
    const member = this.#members?.get(container.origin);
    return member?.container === container ? member.head : undefined;
  }

  /** The first of `start` and its heads that is an ancestor of `container`. */
  #openHead(start: Container, container: Container): Container | undefined {
    let current: Container | undefined = start;
    while (current && this.#ancestorAt(current.level, container) !== current) {
      const head = this.#headOf(current);
      current = head === current ? undefined : head;
    }
    return current;
  }

  /** Notes that the containers from `last` up to `head` are on a cycle. */
  #record(last: Container | undefined, head: Container): void {
    this.#members ??= new Map();
    let container = last;
    while (container && container.level >= head.level) {
      const known = this.#headOf(container);
      if (!known || known.level > head.level) {
        this.#members.set(container.origin, { container, head });
      }
      // Those up to an earlier head are on record already.
      container = known && known !== container ? known : container.parent;
    }
  }
}
