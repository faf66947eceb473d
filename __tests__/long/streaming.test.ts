import { runModule } from '../support/processes.js';

test.each([
  ['4 million rows', 4e6, 'forResponses()', '{ id, tags: [id] }'],
  ['rows that each hold a cycle', 1e6, '{}', '((row) => (row.in = { row }, row))({ id })'],
  ['rows whose place is redacted', 4e6, "{ redact: ['rows[7]'] }", 'id'],
  [
    'errors for a log',
    1e5,
    'forLogging({ maxItems: Infinity, maxBytes: Infinity })',
    "new Error('no')",
  ],
])('%s stream through a heap of 64 MB', (_name, count, options, row) => {
  const output = runModule(
    `import { createAsyncStringify, forLogging, forResponses } from 'smart-replacer';
    let id = 0;
    async function* rows() { for (; id < ${count}; id++) yield ${row}; }
    let last;
    for await (last of createAsyncStringify(${options})({ rows: rows(), get count() { return id; } }));
    console.log(last.slice(last.lastIndexOf('"count"')));`,
    '--max-old-space-size=64',
  );
  expect(output).toBe(`"count":${count}}\n`);
});
