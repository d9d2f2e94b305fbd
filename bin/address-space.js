// Node reserves 10 GB of address space for each use of WebAssembly, which a cluster's `ulimit -v` may forbid. A flag
// makes it do without, but can be given only when Node starts.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';
const LIMITS = '/proc/self/limits';

/** If the address space is limited, runs the same command under that flag, and returns true. */
export function restartIfLimited() {
  const options = process.env.NODE_OPTIONS || '';
  const isLimited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'utf8'));
  if (!isLimited || options.includes(FLAG)) return false;
  const env = { ...process.env, NODE_OPTIONS: `${options} ${FLAG}` };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { env, stdio: 'inherit' });
  // A terminal sends its interrupt to both processes.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
  return true;
}
