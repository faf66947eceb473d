// `npm run compare -- <commit>` packs that commit and the working tree, runs both on the same grid of
// calls, and prints each distinct difference once. `SEED` and `RUNS` change the seeded values.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Differences } from './differences.js';
import { casesFor } from './grid.js';
import { loadCommit, loadWorkingTree } from './packages.js';
import { loadValues } from './values.js';

const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Name the commit to compare with: npm run compare -- <commit>');

async function outcomeOf(run, library) {
  try {
    return await run(library);
  } catch (thrown) {
    return `throws ${thrown}`;
  }
}

// An old release may leave a rejection unhandled, which is a result like any other.
let rejections = 0;
process.on('unhandledRejection', () => rejections++);

const folder = mkdtempSync(join(tmpdir(), 'smart-replacer-compare-'));
try {
  const before = await loadCommit(commit, join(folder, 'before'));
  const after = await loadWorkingTree(join(folder, 'after'));
  const differences = new Differences();
  let count = 0;
  for (const { family, title, needs, run } of casesFor(await loadValues(folder))) {
    if (needs && !before[needs]) continue;
    count++;
    differences.add(family, title, await outcomeOf(run, before), await outcomeOf(run, after));
  }
  console.log(differences.report());
  console.log(`${count} cases, ${differences.size} distinct differences from ${commit}`);
  if (rejections > 0) console.log(`${rejections} unhandled rejections, in either of the two`);
} finally {
  rmSync(folder, { recursive: true });
}
