import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Tests leave the user's cache alone, unless they name a folder for it.
    env: { WAYCACHE_CACHE: 'off' },
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
