// Builds three forms of the library, each with source maps that point at lib/:
// - dist/esm, by tsc: a file per module, so that bundlers can drop what is unused;
// - dist/node, by esbuild: the same in a few chunks, as Node is slow to import many files;
// - dist/cjs, by esbuild: those chunks for `require`, with the ESM-only serialize-error inlined.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { buildSync, transformSync } from 'esbuild';

const require = createRequire(import.meta.url);

const entryPoints = Object.values(require('../package.json').exports).flatMap(
  (entry) => entry.require?.default.replace(/^.\/dist\/cjs(.*)js$/, 'lib$1ts') ?? [],
);
const FOR_NODE = { platform: 'node', target: 'es2022' };
const CHUNKS = {
  ...FOR_NODE,
  entryPoints,
  outbase: 'lib',
  chunkNames: 'shared/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
};

function licenceNotice(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `/*! Includes ${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}*/\n`;
}

/** The package has lib/, so a map needs to hold only the source of what was inlined. */
function withoutOwnSources(text) {
  const map = JSON.parse(text);
  map.sourcesContent = map.sources.map((source, index) =>
    source.includes('node_modules') ? map.sourcesContent[index] : null,
  );
  return JSON.stringify(map);
}

/** esbuild shares code between entries only in ESM, so the chunks are split first, then converted. */
function buildCommonJs() {
  const { outputFiles, metafile } = buildSync({
    ...CHUNKS,
    outdir: 'dist/cjs',
    sourcemap: 'inline',
    metafile: true,
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const { inputs } = metafile.outputs[relative('.', path).replaceAll(sep, '/')];
    const inlined = Object.keys(inputs).flatMap(
      (input) => input.match(/^.*node_modules\/[^/]+/) ?? [],
    );
    const { code, map } = transformSync(text, {
      ...FOR_NODE,
      format: 'cjs',
      banner: `${[...new Set(inlined)].map(licenceNotice).join('')}'use strict';`,
      sourcefile: basename(path),
      sourcemap: true,
    });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
    writeFileSync(`${path}.map`, withoutOwnSources(map));
  }
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

buildSync({
  ...CHUNKS,
  outdir: 'dist/node',
  packages: 'external',
  sourcemap: true,
  sourcesContent: false,
});

cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.js(\.map)?$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
buildCommonJs();
