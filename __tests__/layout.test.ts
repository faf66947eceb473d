import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import ts from 'typescript';
import { ROOT, run } from './support/processes.js';

/** The files of `lib/` that each one imports, whether for their values or only for their types. */
const importsByFile = new Map(
  readdirSync(join(ROOT, 'lib'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(join(ROOT, 'lib', file), 'utf8'))
        .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
        .map(({ fileName }) => join(dirname(file), fileName).replace(/js$/, 'ts')),
    ]),
);

test('no import runs in a circle, not even one of types', () => {
  expect(importsByFile.get('engine/call.ts')).toContain('engine/rules.ts');
  const checked = new Set();
  function visit(file, way) {
    if (way.includes(file)) throw new Error([...way.slice(way.indexOf(file)), file].join(' > '));
    if (checked.has(file)) return;
    for (const imported of importsByFile.get(file)) visit(imported, [...way, file]);
    checked.add(file);
  }
  for (const file of importsByFile.keys()) visit(file, []);
});

test('the layers above the engine import only its index', () => {
  const imported = [...importsByFile]
    .filter(([file]) => !file.startsWith('engine/'))
    .flatMap(([, files]) => files.filter((file) => file.startsWith('engine/')));
  expect([...new Set(imported)]).toEqual(['engine/index.ts']);
});

test('the linter refuses an import that points up', () => {
  const lint = () =>
    run('npx', ['eslint', '--stdin', '--stdin-filename', 'lib/engine/convert.ts'], {
      input: "export { forLogging } from '../logging/for-logging.js';\n",
    });
  expect(lint).toThrow('Imports point down the layers');
});
