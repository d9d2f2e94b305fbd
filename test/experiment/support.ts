import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sweep } from '../../src/experiment/sweep.js';
import { Random } from '../../src/util/random.js';
import { launcher, scratch } from '../support/cli.js';

/** Synthetic contacts among eight nodes. */
export function contactsCsv(seed = 1) {
  const random = new Random(seed, 'contacts');
  const lines = Array.from({ length: 200 }, (_, i) => {
    const a = random.below(8);
    return `${a},${(a + 1 + random.below(7)) % 8},${i * 5},${i * 5 + 4}`;
  });
  return `a,b,start,end\n${lines.join('\n')}\n`;
}

export const SETTINGS = `Trace.file = contacts.csv
Content.count = 20
Content.origins = 0
Cache.size = 20%
Request.interval = 40, 80
Request.ttl = 200
`;

/** A plug-in that caches everything. `prelude` runs as each run starts. */
export function plugin(name, prelude = '', fields = '') {
  return `export default { name: ${JSON.stringify(name)}, ${fields} create(context) {
  ${prelude}
  return { onData: (data) => context.control.store(data) };
} };\n`;
}

/** Takes long enough to be interrupted, and costs no CPU. */
export function slowPlugin(milliseconds) {
  return plugin('slow', `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});`);
}

/** A folder with a small scenario, and ways to sweep it from the library. */
export function workspace(files = {}) {
  const cwd = scratch({ 'contacts.csv': contactsCsv(), 'town.txt': SETTINGS, ...files });
  const at = (...names) => join(cwd, ...names);
  const design = { inputs: [at('town.txt')], strategies: ['lce'] };
  return {
    cwd,
    at,
    design,
    read: (...names) => readFileSync(at(...names), 'utf8'),
    /** Also says how many runs were made, and how many timelines were built. */
    async sweep(options = {}) {
      const cost = { made: 0, built: 0 };
      const onProgress = ({ done, reused, building }) => {
        cost.made = done - reused;
        if (building) cost.built++;
      };
      return { ...(await sweep({ ...design, workers: 1, figures: false, onProgress, ...options })), ...cost };
    },
  };
}

/** Options that break a sweep off once it has made this many runs. */
export function stopAfter(runs) {
  return {
    onProgress({ done, reused }) {
      if (done - reused === runs) throw new Error('stopped');
    },
  };
}

export function start(args, cwd) {
  const child = spawn(process.execPath, [launcher, ...args], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
}

export async function until(condition, pause = 5) {
  while (!condition()) await sleep(pause);
}

/** The finished runs in a journal. */
export function outcomesIn(path) {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  return lines.filter((line) => line.includes('"outcome"'));
}
