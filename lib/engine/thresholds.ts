// The engine's numbers. A module without imports lets minifiers put them in line.

/** The most levels and values in one call, unless `maxDepth` or `maxBytes` says otherwise. */
export const DEPTH_CEILING = 2000;
export const VALUE_CEILING = 10_000_000;

/** Scanning this many ancestors beats a lookup. Deeper ones are indexed, to keep growth linear. */
export const SCANNED_LEVELS = 32;
/** After this many marks, an object known to be on a cycle is not written again. */
export const MARKS_BEFORE_PRUNING = 1000;

/** An abandoned call looks just like an interrupted one, so a replacer remembers only so many. */
export const MOST_OPEN_CALLS = 32;

/** The bounds of the cache that says which keys are hidden. */
export const MOST_CACHED_KEYS = 2000;
export const LONGEST_CACHED_KEY = 100;

/** A Map below `maxDepth` picks its marker by this many entries. */
export const SAMPLED_ENTRIES = 100;

/** Output is decoded in chunks of this size. */
export const CHUNK_BYTES = 16_000;
/** Native escapes a longer string faster than a loop does. */
export const SHORT_STRING = 128;

/** Any value can be cut down to a marker of this many bytes. */
export const MARKER_BYTES = 48;
/** A container's brackets and its count of what is missing fit in this many bytes. */
export const COUNT_BYTES = 32;
/** Under `maxBytes` an object keeps its fields of up to these sizes first, in this order. */
export const TINY_FIELD_BYTES = 32;
export const SMALL_FIELD_BYTES = 128;
export const SHORT_FIELD_BYTES = 1000;
/** The work that cutting may take however small `maxBytes` is, so that it finds the short fields. */
export const SPARE_EFFORT = 1_000_000;
/** Each level of cutting writes its content again, so deeper containers become markers. */
export const DEEPEST_CUT = 32;
/** Below the root, cutting gives up once all attempts have met this many values per allowed byte. */
export const MOST_RETRIES = 32;
