import { serializeError } from 'serialize-error';

/** The replacer that people write for themselves. It has no cycle check. */
export function handWritten(key, value) {
  if (value instanceof Error) return serializeError(value);
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return value;
}
