import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, run, runModule } from './support/processes.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function expectLines(output, lines) {
  const patterns = lines.map((line) =>
    line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*'),
  );
  expect(lines).not.toEqual([]);
  expect(output.trimEnd().split('\n')).toEqual(
    patterns.map((pattern) => expect.stringMatching(`^${pattern}$`)),
  );
}

test.each(
  PAGES.flatMap((page) =>
    matches(read(page), /^```js\n(.*?)^```/gms).map((code, index) => [page, index + 1, code]),
  ),
)('%s, example %i, prints what it says', (_page, _number, code) => {
  const output = code.includes('require(')
    ? run(process.execPath, ['--input-type=commonjs'], { input: code })
    : runModule(code);
  expectLines(output, matches(code, /\/\/ => (.*)/g));
});

test.each([
  [
    'README.md',
    "import { createStringify } from 'smart-replacer'; const stringify = createStringify();",
  ],
  ['docs/reversible.md', "import { stringify } from 'smart-replacer/reversible';"],
])('the table of values in %s is right', (page, setup) => {
  const rows = [
    ...read(page)
      .match(/^\| Value .*?\n\n/ms)[0]
      .matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm),
  ];
  const output = runModule(
    setup + rows.map(([, value]) => `console.log(stringify(${value}));`).join(''),
  );
  expectLines(
    output,
    rows.map(([, , json]) => json),
  );
});

test('every link between the pages leads to a heading or a file', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  for (const page of PAGES) {
    for (const link of matches(read(page), /]\((?!https:)([^ )]*(?:\.md|#)[^ )]*)\)/g)) {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      expect([link, existsSync(join(ROOT, target))]).toEqual([link, true]);
      if (anchor) expect(matches(read(target), /^#+ (.*)/gm).map(anchorOf)).toContain(anchor);
    }
  }
});

test('the demo shows what native loses, and hides the token when logging', () => {
  const [native, replaced, logged] = run(process.execPath, ['examples/demo.js']).split('\n\n');
  expect(native).toContain('"fetchError": {}');
  expect(replaced).toMatch(/"code": "ECONNREFUSED".*"message": "ENOENT/s);
  expect(logged).toMatch(/token=\[Redacted].*ECONNREFUSED/);
});
