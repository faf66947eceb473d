import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createServer } from 'vite';
import { createFolder } from './support/processes.js';

test("Vite's server-side loader runs the package as its own source", async (context) => {
  const root = createFolder(context, {
    'entry.js': `import { createStringify, forLogging } from 'smart-replacer';
      export const line = createStringify(forLogging())({ ids: new Set([1n]), token: 'a' });`,
  });
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    ssr: { noExternal: ['smart-replacer'], resolve: { conditions: ['node'] } },
  });
  try {
    const { line } = await server.ssrLoadModule('/entry.js');
    assert.equal(line, '{"ids":["1"],"token":"[Redacted]"}');
  } finally {
    await server.close();
  }
});
