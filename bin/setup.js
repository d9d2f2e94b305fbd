// Makes a checkout ready to run: installs and builds, each only when it is missing or stale.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuseOldNode } from './node-version.js';

refuseOldNode();
const root = fileURLToPath(new URL('..', import.meta.url));
const compiler = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const stamp = join(root, 'dist', '.built');

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function builtAfterLastEdit() {
  if (!existsSync(stamp)) return false;
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((name) => join('src', name));
  const builtAt = statSync(stamp).mtimeMs;
  return [...sources, 'src', 'tsconfig.json'].every((name) => statSync(join(root, name)).mtimeMs <= builtAt);
}

// An installed package has no sources, and is built already.
if (existsSync(join(root, 'src'))) {
  if (!existsSync(compiler)) {
    // The flags undo what an enclosing `npm install -g` or `npm pack --dry-run` passes down.
    const flags = ['--include=dev', '--global=false', '--dry-run=false', '--ignore-scripts', '--no-audit', '--no-fund'];
    run(`npm ci ${flags.join(' ')}`, [], { shell: true });
  }
  if (!builtAfterLastEdit()) {
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    run(process.execPath, [compiler]);
    run(process.execPath, [compiler, '--project', join('src', 'explain', 'player')]);
    const help = spawnSync(process.execPath, [join(root, 'bin', 'waycache.js'), '--help']);
    writeFileSync(join(root, 'dist', 'help.txt'), help.stdout);
    // Saves the digests of the code, which the first sweep would otherwise work out.
    await (await import('../dist/experiment/plan/code.js')).Code.read();
    writeFileSync(stamp, '');
  }
}
