import type { Options } from '../types.js';
import { REDACTED } from './markers.js';
import { compileRedaction } from './redaction.js';
import { DEPTH_CEILING, VALUE_CEILING } from './thresholds.js';

/** Checked options with their defaults filled in, in the form that the engine reads. */
export type Rules = Readonly<ReturnType<typeof compileRules>>;

export function compileRules({
  replacers = [],
  useErrorReplacer = true,
  useMapReplacer = true,
  useSetReplacer = true,
  useBigIntReplacer = true,
  errorStack = true,
  onCircular,
  sortKeys = false,
  redact = [],
  censor = REDACTED,
  safe = false,
  maxDepth,
  maxItems = Infinity,
  maxStringLength = Infinity,
  maxBytes,
}: Options) {
  const lossy =
    redact.length > 0 || [maxDepth, maxItems, maxStringLength, maxBytes].some(Number.isFinite);
  return {
    replacers: [...replacers],
    /** Which core replacers are on. */
    core: {
      Error: useErrorReplacer,
      Map: useMapReplacer,
      Set: useSetReplacer,
      BigInt: useBigIntReplacer,
    },
    errorStack,
    onCircular,
    sortKeys,
    redact: redact.length > 0 ? compileRedaction(redact) : undefined,
    censor,
    safe,
    maxDepth: maxDepth ?? DEPTH_CEILING,
    /** Whether passing `maxDepth` leaves a marker instead of throwing. */
    cutsDepth: safe || !!maxDepth,
    maxItems,
    maxStringLength,
    maxBytes: maxBytes ?? Infinity,
    maxValues: maxBytes ? Infinity : VALUE_CEILING,
    /** Whether redaction or a limit can take data out. */
    lossy,
    /** Whether a value needs attention before it is read. */
    guarded: lossy || safe,
    /** Whether strings, numbers and booleans always stay as they are. */
    plain: !lossy && !safe && replacers.length === 0,
  };
}
