// Builds three forms of the library, with source maps that point at lib/:
// - dist/esm, by tsc: a file per module, so that bundlers can drop what is unused;
// - dist/cjs, by esbuild: a few chunks, because Node is slow to load many files. They include
//   serialize-error, which `require` could not load;
// - dist/node: what Node imports, which only re-exports those chunks. esbuild turns every top-level
//   `const` into `var`, and V8 treats that as a constant in CommonJS but not in an ES module.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { buildSync, transformSync } from 'esbuild';

const require = createRequire(import.meta.url);
const FOR_NODE = { platform: 'node', target: 'es2022' };

function licenceNotice(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `/*! Includes ${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}*/\n`;
}

/** esbuild shares code between entries only in ESM, so the chunks are split first, then converted. */
function splitIntoChunks() {
  const { outputFiles, metafile } = buildSync({
    ...FOR_NODE,
    entryPoints: Object.values(require('../package.json').exports).flatMap(
      (entry) => entry.require?.default.replace(/^.\/dist\/cjs(.*)js$/, 'lib$1ts') ?? [],
    ),
    outbase: 'lib',
    outdir: 'dist/node',
    chunkNames: 'shared/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    sourcemap: 'inline',
    metafile: true,
    write: false,
  });
  return outputFiles.map(({ path, text }) => {
    const { inputs, entryPoint, exports } =
      metafile.outputs[relative('.', path).replaceAll(sep, '/')];
    const inlined = Object.keys(inputs).flatMap(
      (input) => input.match(/^.*node_modules\/[^/]+/) ?? [],
    );
    const notices = [...new Set(inlined)].map(licenceNotice).join('');
    return { name: relative('dist/node', path), text, notices, entryPoint, exports };
  });
}

/** The package has lib/, so a map needs to hold only the source of what was inlined. */
function withoutOwnSources(text) {
  const map = JSON.parse(text);
  map.sourcesContent = map.sources.map((source, index) =>
    source.includes('node_modules') ? map.sourcesContent[index] : null,
  );
  return JSON.stringify(map);
}

function writeChunk({ name, text, notices }) {
  const path = join('dist/cjs', name);
  const { code, map } = transformSync(text, {
    ...FOR_NODE,
    format: 'cjs',
    banner: `${notices}'use strict';`,
    sourcefile: basename(path),
    sourcemap: true,
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
  writeFileSync(`${path}.map`, withoutOwnSources(map));
}

function writeModuleFor({ name, exports }) {
  const path = join('dist/node', name);
  const chunk = relative(dirname(path), join('dist/cjs', name)).replaceAll(sep, '/');
  const source = `${exports.length > 0 ? `export { ${exports.join(', ')} } from` : 'import'} '${chunk}';\n`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, source);
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

// CommonJS needs its own copy of the types.
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.js(\.map)?$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

for (const chunk of splitIntoChunks()) {
  writeChunk(chunk);
  if (chunk.entryPoint) writeModuleFor(chunk);
}
