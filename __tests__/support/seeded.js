import fc from 'fast-check';

/** The seed is fixed. `SEED` and `RUNS` in the environment widen the search. */
export const check = (property, numRuns) =>
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 20_240_229),
    numRuns: Number(process.env.RUNS ?? numRuns),
    includeErrorInReport: true,
  });
