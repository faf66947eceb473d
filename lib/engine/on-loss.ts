// The `onLoss` option: reports what the last step for a value is about to lose.
import type { Loss } from '../options/types.js';
import { fail } from '../values/failures.js';
import { lossOf, type LossKind } from '../values/loss.js';
import { classNameOf, testSafely, typeNameOf, type Fields } from '../values/objects.js';
import { describePlace, pathTo, type Key } from '../values/path.js';
import type { Call } from './call.js';
import type { Container } from './container.js';

/** The types of `platformReplacer`, which a bundle must not need in order to name it. */
const PLATFORM_TYPE =
  /^(?:RegExp|Headers|URLSearchParams|FormData|File|Blob|(?:Shared)?ArrayBuffer|DataView|Generator)$|Iterator/;

function remedyFor(value: unknown): string {
  const object = Object(value) as Fields;
  if ('then' in object) return 'await it, or use createAsyncStringify';
  if (Symbol.asyncIterator in object) return 'read it first, or use createAsyncStringify';
  if (PLATFORM_TYPE.test(typeNameOf(value))) return 'add platformReplacer to the option replacers';
  return 'convert it first, or add a custom replacer that converts or omits it';
}

function reasonFor(kind: LossKind | 'date', value: unknown): string {
  if (kind === 'date') return 'an invalid Date is written as null';
  if (kind === 'number') return `${value as number} is written as null`;
  if (kind === 'omitted') return `a ${typeof value} is not written`;
  const tag = typeNameOf(value);
  const type = (!PLATFORM_TYPE.test(tag) && classNameOf(value as object)) || tag;
  if (kind === 'own fields') return `an instance of ${type} is written without its own fields`;
  return `an instance of ${type} is written ${kind === 'internals' ? 'as its internals' : 'as {}'}`;
}

/** The streams and events that have been reported. */
const lostAsWhole = /* @__PURE__ */ new WeakSet<Container>();

function isInsideLoss(parent: Container | undefined): boolean {
  while (parent && !lostAsWhole.has(parent)) parent = parent.parent;
  return !!parent;
}

/** The user's function may log, and under the patch that would report again without end. */
let isReporting = false;

function report(
  { rules }: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
  kind: LossKind | 'date',
): void {
  // Reporting a failure must not fail, and a stream is one loss.
  if (parent?.inError || isInsideLoss(parent)) return;
  const { onLoss, safe } = rules;
  const reason = reasonFor(kind, value);
  if (onLoss === 'throw')
    fail(`data would be lost at ${describePlace(parent, key)}: ${reason}; ${remedyFor(value)}`);
  if (isReporting) return;
  isReporting = true;
  try {
    onLoss!({ path: pathTo(parent, key), reason, value } satisfies Loss);
  } catch (thrown) {
    // Otherwise `safe` would put a marker in the text.
    if (!safe) throw thrown;
  } finally {
    isReporting = false;
  }
}

/** For a primitive or a function. A copy such as `{ ...this }` may hold the `toJSON` that made it. */
export function checkScalar(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): void {
  const kind = lossOf(value);
  if (kind && !(key === 'toJSON' && typeof value === 'function'))
    report(call, parent, key, value, kind);
}

const isInvalidDate = (value: unknown): boolean => Number.isNaN(Date.prototype.getTime.call(value));

/** For a value whose `toJSON` has returned `null`. */
export function checkNull(
  call: Call,
  parent: Container | undefined,
  key: Key,
  value: unknown,
): void {
  if (value && testSafely(isInvalidDate, value)) report(call, parent, key, value, 'date');
}

/** For a container that has been opened. */
export function checkContainer(call: Call, container: Container): void {
  const { parent, key, value, source, inError } = container;
  const kind = !inError && lossOf(value, source !== value);
  if (!kind || kind === 'class name') return;
  report(call, parent, key, value, kind);
  if (kind === 'internals') lostAsWhole.add(container);
}
