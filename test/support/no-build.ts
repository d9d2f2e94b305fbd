import { vi } from 'vitest';

// The quick tests do not build, so what dist/ holds may be older than the source.
vi.mock('../../src/util/package.js', async (original) => {
  const real = await original();
  const shipped = (path) => {
    if (/^dist\/.*\.js$/.test(path)) throw new Error(`this test needs ${path}; see NEEDS_BUILD in vitest.config.js`);
    return real.shipped(path);
  };
  return { ...real, shipped };
});
