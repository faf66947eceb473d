import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The layers of `lib/`. A file imports from its own layer and from those after it. */
const LAYERS = [
  ['index.ts', 'register.ts'],
  ['logging/**'],
  ['plain-data/**', 'reversible/**'],
  ['responses/**'],
  ['create-*.ts', 'monkey-patch.ts', 'replacer-for.ts'],
  ['engine/**'],
  ['http/**'],
  ['replacers/**'],
  ['options/**'],
  ['values/**'],
];

const importsPointDown = LAYERS.slice(1).map((layer, index) => {
  const above = LAYERS.slice(0, index + 1).flat();
  const paths = above.map((glob) => glob.replace('.ts', '.js').replace(/\*+/, '.*'));
  const regex = `^(\\.\\.?/)+(${paths.join('|')})$`;
  const message = 'Imports point down the layers: see docs/development.md.';
  return {
    files: layer.map((glob) => `lib/${glob}`),
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.next'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] } },
  {
    files: ['lib/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  importsPointDown,
  {
    ignores: ['lib/**'],
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
  },
  {
    files: ['__tests__/**'],
    rules: { 'no-sparse-arrays': 'off' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
