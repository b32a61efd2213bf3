export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        useESM: true,
        // Each file is compiled by itself. `npm run typecheck` checks the types.
        tsconfig: { target: 'es2023', module: 'esnext', isolatedModules: true },
        astTransformers: { after: ['<rootDir>/__tests__/support/local-globals.cjs'] },
      },
    ],
  },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  setupFiles: ['<rootDir>/__tests__/support/setup.ts'],
  maxWorkers: '100%',
  // Only so that a hang ends; no test measures time.
  testTimeout: 120_000,
};
