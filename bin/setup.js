// Makes a checkout ready to run: installs and builds, each only when it is missing or stale.
// --types also writes the declarations, for a package. --modules also writes dist/modules/, for the benchmarks.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuseOldNode } from './node-version.js';

refuseOldNode();
const root = fileURLToPath(new URL('..', import.meta.url));
const stamp = join(root, 'dist', '.built');

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
    existsSync(join(root, 'node_modules', name)),
  );
}

function builtAfterLastEdit() {
  if (!existsSync(stamp)) return false;
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((name) => join('src', name));
  const builtAt = statSync(stamp).mtimeMs;
  const inputs = [...sources, 'src', 'tsconfig.json', 'package.json', 'bin/bundle.js', 'bin/compile-solver.js'];
  return inputs.every((name) => statSync(join(root, name)).mtimeMs <= builtAt);
}

// An installed package has no sources, and is built already.
if (existsSync(join(root, 'src'))) {
  if (!isInstalled()) {
    // The flags undo what an enclosing `npm install -g` or `npm pack --dry-run` passes down.
    const flags = ['--include=dev', '--global=false', '--dry-run=false', '--ignore-scripts', '--no-audit', '--no-fund'];
    run(`npm ci ${flags.join(' ')}`, [], { shell: true });
  }
  if (!builtAfterLastEdit()) {
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    await (await import('./bundle.js')).bundle();
    writeFileSync(stamp, '');
  }
  if (process.argv.includes('--modules') && !existsSync(join(root, 'dist', 'modules'))) {
    await (await import('./bundle.js')).compileModules();
  }
  if (process.argv.includes('--types') && !existsSync(join(root, 'dist', 'types'))) {
    const compiler = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    run(process.execPath, [compiler, '--emitDeclarationOnly', '--noCheck', '--outDir', join('dist', 'types')]);
  }
}
