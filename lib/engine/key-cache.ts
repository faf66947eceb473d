const MOST_KEYS = 2048;
const LONGEST_KEY = 64;

interface Entry<T> {
  key: string;
  result: T;
  /** The entry that was asked for after this one last time. */
  next: Entry<T> | undefined;
}

/**
 * A bounded cache of `compute`. Records repeat their keys in order, so it first tries the key
 * that followed the previous one last time, which is far cheaper than a lookup.
 */
export function memoizeByKey<T>(compute: (key: string) => T): (key: string) => T {
  const entries = new Map<string, Entry<T>>();
  let last: Entry<T> | undefined;

  function lookUp(key: string): T {
    if (key.length > LONGEST_KEY) return compute(key);
    let entry = entries.get(key);
    if (!entry) {
      if (entries.size === MOST_KEYS) entries.clear();
      // A Map key can be a slice that keeps a large string alive. An object key cannot.
      [key] = Object.keys({ __proto__: null, [key]: 0 });
      entries.set(key, (entry = { key, result: compute(key), next: undefined }));
    }
    if (last) last.next = entry;
    last = entry;
    return entry.result;
  }

  return (key) => {
    const guess = last?.next;
    if (guess === undefined || guess.key !== key) return lookUp(key);
    last = guess;
    return guess.result;
  };
}
