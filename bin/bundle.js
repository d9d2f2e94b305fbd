// Compiles src/ into dist/. It checks no types: `npm run typecheck` does that.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { compileSolver } from './compile-solver.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const sources = readdirSync(join(root, 'src'), { recursive: true })
  .map((name) => name.replaceAll(sep, '/'))
  .filter((name) => /(?<!\.d)\.ts$/.test(name) && !/^(explain\/player|contacts\/solver)\//.test(name))
  .sort();

/** What a program imports, and what is started by its path. Each keeps its path in dist/. */
const ENTRY = /^(index|schemes\/public|cli\/main|.*worker)\.ts$/;
/** Nearly every command loads these, and one file loads faster than their many. The others are imported on demand. */
const BUNDLED = ['yargs', 'properties-file', 'csv-parse', 'csv-stringify', 'cli-table3', 'fast-xml-parser', 'birpc'];

const dependencies = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies);
const inputOf = (names) => Object.fromEntries(names.map((name) => [name.slice(0, -3), join(root, 'src', name)]));
const anyOf = (packages) => packages.map((name) => new RegExp(`^${name}(/|$)`));

// A run's identity is a hash of the output, which therefore holds no comment and no path of this machine.
const common = { cwd: root, tsconfig: join(root, 'tsconfig.json'), experimental: { attachDebugInfo: 'none' } };
const comments = { legal: true, annotation: false, jsdoc: false };

/** The entries share their chunks, so each thread has one copy of every module. */
export async function bundle() {
  compileSolver();
  await build({
    ...common,
    platform: 'node',
    input: inputOf(sources.filter((name) => ENTRY.test(name))),
    external: anyOf(dependencies.filter((name) => !BUNDLED.includes(name))),
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: join(root, 'dist'),
      chunkFileNames: 'chunks/[name]-[hash].js',
      comments,
      sourcemap: 'hidden',
      sourcemapExcludeSources: true,
    },
  });
  await build({
    ...common,
    input: join(root, 'src', 'explain', 'player', 'main.ts'),
    output: { file: join(root, 'dist', 'explain', 'player.js'), format: 'iife', strict: true, comments },
  });
}

/** A file for each module, for the benchmarks that time a part which the library does not export. */
export async function compileModules() {
  await build({
    ...common,
    platform: 'node',
    input: inputOf(sources),
    external: anyOf(dependencies),
    checks: { ineffectiveDynamicImport: false },
    output: { dir: join(root, 'dist', 'modules'), preserveModules: true },
  });
}
