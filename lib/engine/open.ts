// The last step for an array or an object: the cycle check, its core replacer and the limits.
import { throwLimitExceeded, VALUE_CEILING } from '../options/ceilings.js';
import type { CoreReplacer } from '../replacers/core.js';
import { fail } from '../values/failures.js';
import { inObjectOrder } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import { testSafely } from '../values/objects.js';
import { describePlace } from '../values/path.js';
import type { Call } from './call.js';
import type { Container } from './container.js';
import { Cycles } from './cycles.js';
import { allowedByCeiling, countChildren, roomUnderCeiling } from './limits/ceiling.js';
import { checkForecast } from './limits/forecast.js';
import type { Rules } from './rules.js';
import { CIRCULAR, containerMarker } from '../values/markers.js';

/** A Map below `maxDepth` picks its marker by this many entries. */
const SAMPLED_ENTRIES = 100;
/** The keys of an object with more than this many are cached in a call that cuts it. */
const WIDE = 1000;
/** The named keys of a typed array can only be listed with all its indexes: up to this many. */
const LISTED_INDEXES = 10_000;

/** Readies a container for its children to be visited, or returns the marker that replaces it. */
export function open(
  call: Call,
  container: Container,
  core: CoreReplacer | undefined,
): Container | string {
  checkForecast(call, container);
  const isCircular = container.parent && (call.cycles ??= new Cycles()).isCircular(container);
  if (isCircular) return markCycle(call, container);
  if (container.level > call.rules.maxDepth) return markDepth(call, container, core);
  if (core || container.origin !== container.value || call.cachedKeys)
    setSource(call, container, core);

  const { source } = container;
  // A proxy can report any value as its length.
  if (Array.isArray(source)) admit(call, container, Math.max(Math.floor(source.length) || 0, 0));
  else admitFields(call, container);
  return container;
}

function markCycle({ rules }: Call, { parent, key }: Container): string {
  if (rules.onCircular === 'throw') fail(`circular structure at ${describePlace(parent, key)}`);
  return CIRCULAR;
}

function markDepth(call: Call, container: Container, core: CoreReplacer | undefined): string {
  if (!call.rules.cutsDepth) throwLimitExceeded('maxDepth', call.rules.maxDepth, container);
  if (core && core.gives !== 'error fields') applyCore(call, container, core, SAMPLED_ENTRIES);
  return containerMarker(Array.isArray(container.source));
}

/** Sets what the children are read from, and whether they are the fields of an error. */
function setSource(call: Call, container: Container, core: CoreReplacer | undefined): void {
  const { value, origin } = container;
  if (
    core?.gives === 'error fields' ||
    (origin !== value && call.rules.core.Error && isError(origin))
  ) {
    container.role = 'error';
    container.inError = true;
  }
  const cached = call.cachedKeys?.get(value);
  // An error that a replacer has handed back skips the core replacer, and so has other keys than the
  // same error elsewhere. The cached keys count only if they were listed in the same way.
  if (cached && (cached.source !== value) === (core !== undefined))
    Object.assign(container, cached);
  else if (core) applyCore(call, container, core, call.room);
}

/** How many of `total` children, and at most `most`, pass `maxItems` and the ceiling. */
function allowedOf(call: Call, container: Container, total: number, most: number): number {
  const wanted = Math.min(total, call.rules.maxItems, most);
  // A Map entry is one item, though it is written as two.
  const isPair = wanted < total && container.parent?.role === 'pairs';
  return allowedByCeiling(call.ceiling, container, isPair ? total : wanted);
}

function admit(call: Call, container: Container, total: number, most = Infinity): void {
  container.length = allowedOf(call, container, total, most);
  container.omitted += total - container.length;
  countChildren(call.ceiling, container);
}

function admitFields(call: Call, container: Container): void {
  const { source } = container;
  if (ArrayBuffer.isView(source) && admitFirstIndexes(call, container)) return;
  const keys = (container.keys ??= listKeys(call, container));
  if (keys.length > WIDE && container.omitted === 0 && call.rules.isLossy) {
    (call.cachedKeys ??= new Map()).set(container.value, { source, keys });
  }
  admit(call, container, keys.length);
}

/** Admits the start of a long typed array that is to be cut, and returns whether this is one. */
function admitFirstIndexes(call: Call, container: Container): boolean {
  const total = Number(container.source.length);
  if (!(total > LISTED_INDEXES) || allowedOf(call, container, total, call.room) === total)
    return false;
  admit(call, container, total, call.room);
  container.keys = Array.from({ length: container.length }, (_, index) => String(index));
  return true;
}

/** Whether `errorStack: false` applies to a container. */
export const omitsStack = ({ errorStack }: Rules, { role }: Container): boolean =>
  role === 'error' && !errorStack;

function listKeys({ rules }: Call, container: Container): string[] {
  let keys = Object.keys(container.source);
  if (omitsStack(rules, container)) keys = keys.filter((key) => key !== 'stack');
  return rules.sortKeys ? inObjectOrder(keys.sort()) : keys;
}

function applyCore(call: Call, container: Container, core: CoreReplacer, most: number): void {
  const source = core.replace(container.value as never, (all) => take(call, container, all, most));
  container.source = source as Container['source'];
  if (core.gives === 'entries' && Array.isArray(source)) container.role = 'pairs';
}

/** The size of a Map or a Set, unless a subclass gives it a meaning of its own, as caches do. */
function trueSizeOf(collection: object): number | undefined {
  const { size } = collection as { size: number };
  const isStockSize = (type: MapConstructor | SetConstructor) =>
    Reflect.get(type.prototype, 'size', collection) === size;
  return testSafely(isStockSize, Map) || testSafely(isStockSize, Set) ? size : undefined;
}

/** The items of a collection that pass the limits, and at most `most`. The container counts the rest. */
function take<Item>(call: Call, container: Container, all: Iterable<Item>, most: number): Item[] {
  const readable = Math.min(most, call.rules.maxItems, roomUnderCeiling(call.ceiling, container));
  const items: Item[] = [];
  let total = 0;
  for (const item of all) {
    if (++total <= readable) {
      items.push(item);
      continue;
    }
    const size = total === readable + 1 ? trueSizeOf(container.value) : undefined;
    total = Math.max(total, size ?? 0);
    if (size !== undefined || total > VALUE_CEILING) break;
  }
  const allowed = allowedOf(call, container, total, most);
  // The ceiling has been raised since.
  if (allowed > items.length) return take(call, container, all, most);
  container.omitted = total - allowed;
  return items;
}
