// The last part of the step for an object: the cycle check, its core replacer and the limits.
import { passCeiling } from '../options/ceilings.js';
import type { ContainerReplacer } from '../replacers/core-replacer.js';
import { fail } from '../values/failures.js';
import { inObjectOrder } from '../values/fields.js';
import { isError } from '../values/kinds.js';
import type { Fields } from '../values/objects.js';
import { describePlace } from '../values/path.js';
import type { Call } from './call.js';
import type { Container } from './container.js';
import { cyclesOf, isSurelyNew } from './cycles/cycles.js';
import { checkForecast } from './limits/ceiling.js';
import { allowedOf, takeItems } from './limits/children.js';
import { CIRCULAR, containerMarker } from './text/markers.js';

/** A Map below `maxDepth` picks its marker by this many entries. */
const SAMPLED_ENTRIES = 100;
/** An object with more keys than this is listed once in a call that cuts it. */
const WIDE = 1000;
/** The named keys of a typed array can only be listed with all its indexes: up to this many. */
const LISTED_INDEXES = 10_000;

/** A proxy can report any value as its length. */
const lengthOf = (array: Fields): number => Math.max(Math.floor(array.length as number) || 0, 0);

function isCircular(call: Call, container: Container): boolean {
  checkForecast(call, container);
  return cyclesOf(call).isCircular(container);
}

function markCycle({ rules }: Call, { parent, key }: Container): string {
  if (rules.onCircular === 'throw') fail(`circular structure at ${describePlace(parent, key)}`);
  return CIRCULAR;
}

function admit(call: Call, container: Container, total: number, most = Infinity): void {
  container.length = allowedOf(call, container, total, most);
  container.omitted += total - container.length;
  call.valuesLeft -= container.length;
}

function applyCoreReplacer(
  call: Call,
  container: Container,
  core: ContainerReplacer,
  most: number,
) {
  container.source = core.replace(container.value, {
    take: (collection) => takeItems(call, container, collection, most),
  }) as Fields;
  if (core.gives === 'entries' && Array.isArray(container.source)) container.role = 'pairs';
}

function listKeys({ rules }: Call, { source, role }: Container): string[] {
  let keys = Object.keys(source);
  if (role === 'error' && !rules.errorStack) keys = keys.filter((key) => key !== 'stack');
  return rules.sortKeys ? inObjectOrder(keys.sort()) : keys;
}

function admitChildren(call: Call, container: Container): void {
  const { source } = container;
  if (Array.isArray(source)) {
    admit(call, container, lengthOf(source));
    return;
  }
  const indexes = ArrayBuffer.isView(source) ? Number(source.length) : 0;
  if (indexes > LISTED_INDEXES && allowedOf(call, container, indexes, call.room) < indexes) {
    admit(call, container, indexes, call.room);
    container.keys = Array.from({ length: container.length }, (_, index) => String(index));
    return;
  }
  const keys = container.keys ?? listKeys(call, container);
  container.keys = keys;
  const isWhole = container.omitted === 0;
  admit(call, container, keys.length);
  if (keys.length > WIDE && isWhole && call.rules.isLossy) {
    call.listed ??= new Map();
    call.listed.set(container.value, { source, keys });
  }
}

/** Readies a container for its children to be visited, or returns the marker that replaces it. */
export function openContainer(
  call: Call,
  container: Container,
  core: ContainerReplacer | undefined,
): Container | string {
  const { rules } = call;
  const { value, origin } = container;
  const isErrorFields = core?.gives === 'error fields';
  if (isCircular(call, container)) return markCycle(call, container);

  if (container.level > rules.maxDepth) {
    if (!rules.cutsDepth) passCeiling('maxDepth', rules.maxDepth, container);
    if (core && !isErrorFields) applyCoreReplacer(call, container, core, SAMPLED_ENTRIES);
    return containerMarker(Array.isArray(container.source));
  }

  if (isErrorFields || (origin !== value && rules.knowsErrors && isError(origin))) {
    container.role = 'error';
    container.inError = true;
  }
  const listed = call.listed?.get(value);
  // A replacer that opts out of the core ones makes the same object another container.
  if (listed && (listed.source !== value) === (core !== undefined)) {
    container.source = listed.source;
    container.keys = listed.keys;
  } else if (core) {
    applyCoreReplacer(call, container, core, call.room);
  }
  admitChildren(call, container);
  return container;
}

/** The same for an array or an ordinary object, which needs none of that unless it was replaced. */
export function openOrdinary(call: Call, container: Container): Container | string {
  const { rules } = call;
  const isReplaced = container.origin !== container.value;
  if (isReplaced || call.listed || rules.sortKeys || container.level > rules.maxDepth) {
    return openContainer(call, container, undefined);
  }
  const mayRepeat = !isSurelyNew(call.cycles, container.parent, container.value);
  if (mayRepeat && isCircular(call, container)) return markCycle(call, container);
  const { source } = container;
  return openListed(call, container, Array.isArray(source) ? undefined : Object.keys(source));
}

/** What is left to do for one that is on no cycle, and whose keys are listed. */
export function openListed(
  call: Call,
  container: Container,
  keys: string[] | undefined,
): Container {
  const total = keys ? keys.length : lengthOf(container.source);
  container.keys = keys;
  if (total > call.rules.maxItems || total > WIDE || total > call.valuesLeft) {
    admitChildren(call, container);
  } else {
    container.length = total;
    call.valuesLeft -= total;
  }
  return container;
}
