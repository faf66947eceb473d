const MOST_CACHED_KEYS = 2000;
const LONGEST_CACHED_KEY = 100;

/**
 * A copy of a string that is safe to remember. A string may be a slice that keeps a long one alive,
 * and the name of a property is not. The object has no prototype, or V8 would keep a shape per key,
 * which slows down every `{}` in the process.
 */
export const detach = (key: string): string => Object.keys({ __proto__: null, [key]: true })[0];

/** Remembers the answers for short keys, as the same ones come up in every record. */
export function memoizeByKey<Answer>(answerFor: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) {
      if (key.length > LONGEST_CACHED_KEY) return answerFor(key);
      const name = detach(key);
      answer = answerFor(name);
      if (answers.size >= MOST_CACHED_KEYS) answers.clear();
      answers.set(name, answer);
    }
    return answer;
  };
}
