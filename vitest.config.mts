import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need a running editor; scripts/test.mjs starts one for them.
    exclude: ['test/editor/**', 'test/browser/**'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Loading the compiler once a process, not once a file, halves the run.
    isolate: false,
    // Transforming the source anew takes longer than most test files do.
    experimental: { fsModuleCache: true },
  },
});
