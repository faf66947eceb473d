import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';

export const pagesIn = (root) => [
  'README.md',
  'CHANGELOG.md',
  'SECURITY.md',
  ...readdirSync(join(root, 'docs')).map((file) => `docs/${file}`),
];

/** Each example of the docs: its source, the same as JavaScript, and the lines that it prints. */
export const examplesIn = (root) =>
  pagesIn(root).flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/^```(js|ts)\n(.*?)^```/gms)].map(
      ([, language, source], index) => ({
        title: `${page}, example ${index + 1}`,
        source,
        program: language === 'js' ? source : transformSync(source, { loader: 'ts' }).code,
        /** One that ends the process says with what. */
        status: Number(/process\.exit\((\d)\)/.exec(source)?.[1] ?? 0),
        lines: [...source.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]),
      }),
    ),
  );

/** In a printed line, `…` stands for any text. */
export const patternFor = (line) =>
  new RegExp(`^${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*')}$`);

/** The `mjs` blocks of a page, which only run inside a host such as a bundle or a framework. */
export const recipesIn = (root, page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(/^```mjs\n(.*?)^```/gms)].map(
    ([, source]) => source,
  );
