const compilerOptions = {
  target: 'ES2022',
  module: 'CommonJS',
  allowJs: true,
  esModuleInterop: true,
  isolatedModules: true,
  useDefineForClassFields: false,
};

const project = (displayName, testMatch, testPathIgnorePatterns = []) => ({
  displayName,
  testMatch: [`<rootDir>/__tests__/${testMatch}`],
  testPathIgnorePatterns,
  roots: ['<rootDir>/lib', '<rootDir>/__tests__'],
  transform: { '\\.[jt]s$': ['ts-jest', { tsconfig: compilerOptions, diagnostics: false }] },
  // These two ship as ESM only.
  transformIgnorePatterns: ['/node_modules/(?!serialize-error|non-error)'],
  moduleNameMapper: {
    '^(\\.{1,2}/.*)\\.js$': '$1',
    // For the helpers that the client tests share.
    '^smart-replacer/(pino|winston)$': '<rootDir>/lib/logging/$1/index.ts',
  },
});

export default {
  testTimeout: 120_000,
  projects: [
    project('library', '**/*.test.ts', ['/__tests__/packed/', '/__tests__/long/']),
    project('long', 'long/*.test.ts'),
    ...['package', 'runtimes', 'next'].map((name) => project(name, `packed/${name}.test.ts`)),
  ],
};
