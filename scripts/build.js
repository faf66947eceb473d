// Builds three forms of the library, with source maps that point at lib/:
// - dist/esm, by tsc: a file per module, so that bundlers can drop what is unused;
// - dist/node and dist/cjs, by Rollup: a few chunks for `import` and for `require`, because Node is
//   slow to load many files. They include serialize-error, which `require` could not load.
// Bundling with esbuild would turn every top-level `const` into `var`, which V8 runs more slowly in an ES module.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import ts from 'typescript';

const require = createRequire(import.meta.url);
const read = (path) => readFileSync(path, 'utf8');

function licenceNotice(folder) {
  const { name, version } = JSON.parse(read(join(folder, 'package.json')));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `/*! Includes ${name} ${version}\n\n${read(join(folder, file))}*/\n`;
}

function noticesFor({ moduleIds }) {
  const inlined = moduleIds.flatMap((id) => id.match(/^.*node_modules[/\\][^/\\]+/) ?? []);
  return [...new Set(inlined)].map(licenceNotice).join('');
}

/** Lets Rollup find the dependencies, and follow the source maps of tsc. */
const compiledSources = {
  name: 'compiled-sources',
  resolveId: (name, importer) =>
    importer && !name.startsWith('.') ? createRequire(importer).resolve(name) : null,
  load: (id) => (existsSync(`${id}.map`) ? { code: read(id), map: read(`${id}.map`) } : null),
};

/** Comments are a quarter of the text, which Node would have to read at every start. */
const withoutComments = {
  name: 'without-comments',
  renderChunk: (code) => transform(code, { sourcemap: true }),
};

/** Keeps the declarations that the entry points import, directly or not, and their maps. */
function removeUnreachableTypes(entries) {
  const typesOf = (path) => join(path).replace(/\.js$/, '.d.ts');
  const reached = new Set(entries.map(typesOf));
  for (const file of reached)
    for (const { fileName } of ts.preProcessFile(read(file)).importedFiles)
      if (fileName.startsWith('.')) reached.add(typesOf(join(dirname(file), fileName)));
  for (const name of readdirSync('dist/esm', { recursive: true })) {
    const file = join('dist/esm', name);
    if (/\.d\.ts(?:\.map)?$/.test(file) && !reached.has(file.replace(/\.map$/, ''))) rmSync(file);
  }
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

const entries = Object.values(require('../package.json').exports).flatMap(
  (entry) => entry.import?.default ?? [],
);
removeUnreachableTypes(entries);

// CommonJS needs its own copy of the types.
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.js(\.map)?$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

const bundle = await rollup({
  input: Object.fromEntries(entries.map((path) => [path.slice('./dist/esm/'.length, -3), path])),
  plugins: [compiledSources, withoutComments],
});
const output = {
  chunkFileNames: 'shared/[hash].js',
  // A call from one chunk into another is slower, so the engine shares one with all that it imports.
  manualChunks: { engine: ['dist/esm/engine/index.js'] },
  minifyInternalExports: false,
  hoistTransitiveImports: false,
  generatedCode: { constBindings: true },
  banner: noticesFor,
  sourcemap: true,
};
await bundle.write({ ...output, dir: 'dist/node', format: 'es' });
await bundle.write({ ...output, dir: 'dist/cjs', format: 'cjs', esModule: true });
