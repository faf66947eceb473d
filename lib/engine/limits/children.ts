// How many of a container's children are written.
import { VALUE_CEILING } from '../../options/ceilings.js';
import type { Collection } from '../../replacers/core-replacer.js';
import { passes } from '../../values/objects.js';
import type { Call } from '../call.js';
import type { Container } from '../container.js';
import { failAsEndless, raiseCeiling } from './ceiling.js';

/** How many of `total` children, and at most `most`, pass `maxItems` and the ceiling on values. */
export function allowedOf(call: Call, container: Container, total: number, most: number): number {
  const { maxItems, safe } = call.rules;
  // A Map entry is one item, though it is written as two.
  const isPair = container.parent?.role === 'pairs';
  const wanted = isPair ? total : Math.min(total, maxItems, most);
  if (wanted <= call.valuesLeft) return wanted;
  raiseCeiling(call, container);
  if (wanted > call.valuesLeft && !safe) failAsEndless(container);
  return Math.min(wanted, call.valuesLeft);
}

/** A subclass may give `size` a meaning of its own, as caches do. */
function hasTrueSize(collection: Collection<unknown>): boolean {
  const isStockSize = (type: MapConstructor | SetConstructor) =>
    Reflect.get(type.prototype, 'size', collection) === collection.size;
  return passes(isStockSize, Map) || passes(isStockSize, Set);
}

/** The first `most` items of a collection, and how many it has in all. */
function readCollection<Item>(
  collection: Collection<Item>,
  most: number,
): { items: Item[]; total: number } {
  const items: Item[] = [];
  let total = 0;
  for (const item of collection) {
    total++;
    if (total <= most) {
      items.push(item);
    } else if (total === most + 1 && hasTrueSize(collection)) {
      return { items, total: Math.max(collection.size, total) };
    } else if (total > VALUE_CEILING) {
      break;
    }
  }
  return { items, total };
}

/** The items of a collection that pass the limits, and at most `most`. The container counts the rest. */
export function takeItems<Item>(
  call: Call,
  container: Container,
  collection: Collection<Item>,
  most: number,
): Item[] {
  const { valuesLeft } = call;
  const readable = Math.min(most, call.rules.maxItems, valuesLeft);
  const { items, total } = readCollection(collection, readable);
  const allowed = allowedOf(call, container, total, most);
  const isCeilingRaised = call.valuesLeft > valuesLeft;
  if (isCeilingRaised) return takeItems(call, container, collection, most);
  container.omitted = total - allowed;
  return items;
}
