// Groups the differences between two results by what has changed, wherever it has changed.
const CONTEXT = 70;

function parsed(result) {
  try {
    return typeof result === 'string' && /^[[{]/.test(result) ? JSON.parse(result) : result;
  } catch {
    return result;
  }
}

const isContainer = (value) => typeof value === 'object' && value !== null;

/** The smallest parts that differ, as `[path, before, after]`. */
function changesBetween(oldResult, newResult, path = []) {
  if (Object.is(oldResult, newResult)) return [];
  const [before, after] = [parsed(oldResult), parsed(newResult)];
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after))
    return [[path, oldResult, newResult]];
  const [oldKeys, newKeys] = [Object.keys(before), Object.keys(after)];
  const fieldOf = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);
  const changes = [...new Set([...oldKeys, ...newKeys])].flatMap((key) =>
    changesBetween(fieldOf(before, key), fieldOf(after, key), [...path, key]),
  );
  // Two texts that differ may hold the same data, in another order or layout.
  const isSameData = changes.length === 0 && typeof oldResult === 'string';
  return isSameData ? [[path, oldResult, newResult]] : changes;
}

/** Both values as text, from a little before the first character that differs. */
function excerptsOf(before, after) {
  const texts = [before, after].map((value) => JSON.stringify(value) ?? 'nothing');
  let start = 0;
  while (start < texts[0].length && texts[0][start] === texts[1][start]) start++;
  const from = Math.max(start - CONTEXT / 2, 0);
  return texts.map((text) => (from > 0 ? '…' : '') + text.slice(from, start + CONTEXT));
}

const withoutNumbers = (text) => text.replace(/\d+/g, '0');

export class Differences {
  #bySignature = new Map();

  get size() {
    return this.#bySignature.size;
  }

  add(family, title, before, after) {
    for (const [path, ...values] of changesBetween(before, after)) {
      const excerpts = excerptsOf(...values);
      const signature = excerpts.map(withoutNumbers).join('\n');
      if (!this.#bySignature.has(signature))
        this.#bySignature.set(signature, { title, path, excerpts, families: new Set(), count: 0 });
      const difference = this.#bySignature.get(signature);
      difference.families.add(family);
      difference.count++;
    }
  }

  report() {
    const describe = ({ title, path, excerpts, families, count }) =>
      `${count} times in ${[...families].join(', ')}
  example: ${title}, at ${['$', ...path].join('.').slice(0, 100)}
  before:  ${excerpts[0]}
  after:   ${excerpts[1]}\n`;
    return [...this.#bySignature.values()].map(describe).join('\n');
  }
}
