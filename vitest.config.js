import { defineConfig } from 'vitest/config';

export default defineConfig({
  // What the benchmarks share with the tests imports the compiled modules.
  resolve: { alias: [{ find: /\/dist\/modules\//, replacement: '/src/' }] },
  test: {
    // Tests leave the user's cache alone, unless they name a folder for it.
    env: { WAYCACHE_CACHE: 'off' },
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
