// What the work of the search costs. The rules report it here, wherever they are, and the search
// stops one that passes its allowance. The unit is the first search of one character.

/** The prices follow measured times: `npm run bench -- hostile` shows how well. */
export const COST = {
  /** For each character, and each layer of escapes that is taken off. */
  layer: 1,
  escape: 8,
  /** For each character of a pass that looks for one string, such as a secret that a message quotes. */
  pass: 1 / 16,
  /** For each character that such a pass reads again, as the string nearly matches there. */
  scan: 1 / 4,
  /** A place where a pattern starts to match, whether or not it succeeds. */
  hint: 4,
  /** A key that is compared with a pattern. */
  key: 2,
  /** A match of a pattern, or a word that is judged as a name. */
  candidate: 16,
  /** Finding where the value after a secret name ends. */
  value: 160,
  /** Stopping a search, which has mostly done some work that it had not yet reported. */
  stop: 1000,
};

let allowance = Infinity;
const EXHAUSTED = /* @__PURE__ */ new RangeError(
  'The search for secrets has used up its allowance',
);

export function spend(cost: number): void {
  allowance -= cost;
  if (allowance < 0) throw EXHAUSTED;
}

export const spendOnScan = (characters: number): void => spend(COST.scan * characters);

/** Runs `work`, and says what it has cost. If that is over `most`, it was stopped and has no result. */
export function withAllowance<Result>(most: number, work: () => Result) {
  // A getter or a proxy may log in turn.
  const outer = allowance;
  allowance = most;
  let result: Result | undefined;
  let left: number;
  try {
    result = work();
  } catch (thrown) {
    if (thrown !== EXHAUSTED) throw thrown;
  } finally {
    left = allowance;
    allowance = outer;
  }
  // A rule may have caught the exception, so only the count can tell.
  return left < 0 ? { result: undefined, cost: most + COST.stop } : { result, cost: most - left };
}
