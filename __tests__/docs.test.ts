import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { forLogging } from '../lib/index.js';
import { examplesIn, pagesIn, patternFor } from './support/examples.js';
import { ROOT, run, runModule } from './support/processes.js';

const PAGES = pagesIn(ROOT);
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function expectLines(output, lines) {
  expect(lines).not.toEqual([]);
  expect(output.trimEnd().split('\n')).toEqual(
    lines.map((line) => expect.stringMatching(patternFor(line))),
  );
}

// Those that need a framework, or write to stderr, run with the client tests.
const needsMore =
  /from '(?!smart-replacer|node:|pino'|winston'|axios')|console\.error|process\.exit/;
test.each(examplesIn(ROOT).filter(({ source }) => !needsMore.test(source)))(
  '$title prints what it says',
  ({ program, lines }) => expectLines(runModule(program), lines),
);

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

describe('the API reference', () => {
  const page = read('docs/api.md');
  const sectionOf = (title) => page.split(/^## /m).find((part) => part.startsWith(`\`${title}\``));
  const entries = Object.entries(JSON.parse(read('package.json')).exports)
    .filter(([, entry]) => entry.import)
    .map(([path, entry]) => [`smart-replacer${path.slice(1)}`, join(ROOT, entry.import.types)]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  test.each(entries)('has every export of %s', (name, file) => {
    expect(sectionOf(name)).toBeDefined();
    const names = exportsOf(file).map((symbol) => symbol.name);
    expect(names.filter((each) => !new RegExp(`\`${each}[\`<]`).test(sectionOf(name)))).toEqual([]);
  });

  test('has a row for every option, with its type, its default and a link', () => {
    const types = entries
      .flatMap(([, file]) => exportsOf(file))
      .filter(({ name }) => name.endsWith('Options'));
    expect(new Set(types.map(({ name }) => name)).size).toBe(8);
    for (const type of types) {
      const rows = matches(sectionOf(type.name), /^\| `(\w+)` +\| \S.* \| \S.* \| .*]\(.*\|$/gm);
      expect(rows.sort()).toEqual([...checker.getAliasedSymbol(type).members.keys()].sort());
    }
  });

  test('has the defaults of forLogging', () => {
    const { safe, maxDepth, maxItems, maxStringLength, maxBytes } = forLogging();
    for (const [name, value] of Object.entries({
      safe,
      maxDepth,
      maxItems,
      maxStringLength,
      maxBytes,
    })) {
      const cells = new RegExp(`^\\| \`${name}\`.*`, 'm').exec(page)[0].split(' | ');
      expect(cells[3].replace(/[`_ ]/g, '')).toBe(String(value));
    }
  });
});

test('every example that patches JSON does so through forResponses', () => {
  const callers = PAGES.flatMap((page) =>
    matches(read(page), /(\w+)\(\{\s+monkeyPatchJSON: true/g),
  );
  expect([...new Set(callers)]).toEqual(['forResponses']);
});

test('every example that passes the environment says to load .env first', () => {
  const paragraphs = PAGES.filter((page) => page !== 'CHANGELOG.md').flatMap((page) =>
    read(page).split(/^#+ /m),
  );
  const silent = paragraphs.filter(
    (text) => text.includes('secrets: process.env') && !/[ `]\.env\b/.test(text),
  );
  expect(silent).toEqual([]);
});

test('the demo shows the replacer, a custom replacer, the patch and a failed request, in two screens', () => {
  const output = run(process.execPath, ['examples/demo.js']);
  const [, replacer, custom, patch, request] = output.split(/^\d\. /m);
  expect(replacer).toMatch(/"lines":\{}.*"lines":\{"tea":2}/s);
  expect(custom).toContain('{"id":"9007199254740993","total":"12.50"}');
  expect(patch).toMatch(/"tags":\["gift"].*"tags":\{}/s);
  const [before, after] = request.split('wrapPino');
  expect(before).toContain('Bearer hunter2');
  expect(after).toMatch(/api_key=\[Redacted].*"declined"/);
  expect(after).not.toMatch(/hunter2|4000123412341234/);
  expect(output.length).toBeLessThan(2500);
});
