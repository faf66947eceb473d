// The containers that are open, and whether a new one repeats one of them.
import { storedField } from '../../values/fields.js';
import { isObject } from '../../values/objects.js';
import type { Container } from '../container.js';

/** Scanning this many ancestors beats a lookup. Those further up are indexed, to stay linear. */
export const SCANNED_LEVELS = 10;

/** The objects by which a container can be met again. */
const identitiesOf = ({ value, origin, standsFor }: Container): Set<object> =>
  new Set([value, origin, standsFor ?? value]);

export class Ancestors {
  /** The ancestors that are too far up to be scanned, the root first. */
  readonly #far: Container[] = [];
  #farByIdentity: Map<object, Container[]> | undefined;

  /** Opens a container, and so closes all that are not above it. */
  enter(container: Container): void {
    // The fast path enters no container, so near the root all on record may be of another branch.
    const stillOpen = container.level > SCANNED_LEVELS + 1 ? container.level - 1 : 0;
    while (this.#far.length > stillOpen) this.#closeFar();
    while (container.level - this.#far.length > SCANNED_LEVELS) {
      this.#openFar(this.#at(this.#far.length + 1, container));
    }
  }

  /** Whether `other` is an ancestor of the latest container. */
  isAbove(other: Container, container: Container): boolean {
    return other.level < container.level && this.#at(other.level, container) === other;
  }

  /** The ancestor that the latest container repeats, if any. */
  repeatedBy(container: Container): Container | undefined {
    const { value, origin } = container;
    const farLevels = this.#far.length;
    for (let near = container.parent; near && near.level > farLevels; near = near.parent) {
      if (this.#repeats(near, container)) return near;
    }
    if (farLevels === 0) return undefined;
    const found = this.#findFar(value, container);
    return found || origin === value ? found : this.#findFar(origin, container);
  }

  /** The latest container, or the ancestor of it, that has this level. */
  #at(level: number, container: Container): Container {
    if (level <= this.#far.length) return this.#far[level - 1];
    while (container.level > level) container = container.parent!;
    return container;
  }

  #repeats(ancestor: Container, container: Container): boolean {
    const { value, origin } = container;
    if (ancestor.value === value) return true;
    if (ancestor.origin !== origin && ancestor.standsFor !== origin) return false;
    const isReplacedAgain = ancestor.origin === origin && origin !== value;
    return isReplacedAgain || this.#followsOwnFields(ancestor, container);
  }

  /**
   * An original can turn up inside its replacement in two ways. It is a loop if its own fields lead
   * there, and not if the replacer only wrapped it, as in `{ data: value }`.
   */
  #followsOwnFields(ancestor: Container, container: Container): boolean {
    let holder = container.origin;
    for (let level = ancestor.level + 1; level <= container.level; level++) {
      const step = this.#at(level, container);
      const field = storedField(holder, step.key);
      if (field === step.origin) return true;
      if (!isObject(field)) return false;
      holder = field;
    }
    return false;
  }

  #findFar(identity: object, container: Container): Container | undefined {
    return this.#farByIdentity?.get(identity)?.find((far) => this.#repeats(far, container));
  }

  #openFar(container: Container): void {
    this.#far.push(container);
    this.#farByIdentity ??= new Map();
    for (const identity of identitiesOf(container)) {
      this.#farByIdentity.set(identity, [...(this.#farByIdentity.get(identity) ?? []), container]);
    }
  }

  #closeFar(): void {
    for (const identity of identitiesOf(this.#far.pop()!)) {
      const containers = this.#farByIdentity!.get(identity)!;
      containers.pop();
      if (containers.length === 0) this.#farByIdentity!.delete(identity);
    }
  }
}
