import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** A test file that has any of these starts a command, a worker, a browser or Python, which all run from the build. */
const NEEDS_BUILD =
  /child_process|\bwaycache\(|\blauncher\b|(src|dist)\/(index|library)\.js|src\/python\/|support\/(browser|python)/;

function filesThatNeedBuild() {
  const folder = new URL('test/', import.meta.url);
  return readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.test.ts') && NEEDS_BUILD.test(readFileSync(new URL(name, folder), 'utf8')))
    .map((name) => `test/${name}`);
}

export default defineConfig(({ mode }) => ({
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
    ...(mode === 'quick' && {
      exclude: ['test/experiment/**', ...filesThatNeedBuild()],
      globalSetup: 'test/support/solver.ts',
      setupFiles: 'test/support/no-build.ts',
      // The source keeps no global state, so the files can share its modules.
      isolate: false,
    }),
  },
}));
