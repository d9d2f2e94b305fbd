// Compiles the contact solver, src/contacts/solver/, from AssemblyScript to dist/solver.wasm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = join(root, 'src', 'contacts', 'solver');
const compiler = join(root, 'node_modules', 'assemblyscript');
const FLAGS = [
  ...['--optimizeLevel', '3', '--enable', 'simd,threads', '--runtime', 'stub', '--noAssert', '--disableWarning', '112'],
  ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];

function digest() {
  const hash = createHash('sha256')
    .update(FLAGS.join())
    .update(readFileSync(join(compiler, 'package.json')));
  for (const name of readdirSync(folder).sort()) hash.update(name).update(readFileSync(join(folder, name)));
  return hash.digest('hex').slice(0, 16);
}

/** The compiler takes a few seconds, so what it makes is kept for as long as the source stays the same. */
export function compileSolver() {
  const kept = join(root, 'node_modules', '.cache', 'waycache', `solver-${digest()}.wasm`);
  if (!existsSync(kept)) {
    const unfinished = `${kept}.${process.pid}`;
    // The compiler is itself WebAssembly, and is done before optimising that would pay.
    const node = ['--liftoff-only', '--enable-source-maps', join(compiler, 'bin', 'asc.js')];
    const { status } = spawnSync(process.execPath, [...node, 'index.ts', '--outFile', unfinished, ...FLAGS], {
      cwd: folder,
      stdio: ['ignore', 2, 2],
    });
    if (status !== 0) throw new Error('the contact solver did not compile');
    renameSync(unfinished, kept);
  }
  mkdirSync(join(root, 'dist'), { recursive: true });
  copyFileSync(kept, join(root, 'dist', 'solver.wasm'));
}
