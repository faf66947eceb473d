// `JSON.parse` rounds long numbers, and only newer runtimes tell a reviver what they were.
import { nativeStringify } from '../values/native.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A start that no string in `data` has. It is not random, as Next.js forbids that while it renders. */
function unusedMark(data: unknown): string {
  const used = new Set(nativeStringify(data).match(/(?<=")#\d+:/g));
  let number = 0;
  while (used.has(`#${number}:`)) number++;
  return `#${number}:`;
}

/** Parses JSON. A number that would be written differently afterwards goes to `keep`, as its text. */
export function parseWithDigits(text: string, keep: (digits: string) => unknown): unknown {
  // This throws for text that is not JSON, which the pattern must not be tried on.
  const data: unknown = JSON.parse(text);
  let mark: string | undefined;
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    if (token[0] === '"' || String(Number(token)) === token) return token;
    mark ??= unusedMark(data);
    return `"${mark}${token}"`;
  });
  if (!mark) return data;
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark!) ? keep(value.slice(mark!.length)) : value,
  );
}
