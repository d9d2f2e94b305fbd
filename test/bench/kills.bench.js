// Kills a small sweep at random moments, resumes it each time, and compares its files with an unbroken sweep's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../dist/modules/util/random.js';
import { figure, root, skipped } from './measure.js';

const KILLS = Number(process.env.KILLS ?? 200);
const FILES = ['results.csv', 'summary.csv', 'manifest.json'];
const GRID = ['--vary', 'Trace.end=600,900', '--strategy', 'lce,prob,lcd', '--seeds', '20', '--workers', '2'];
/** A negative number stands for the whole process group, as a terminal or a scheduler signals it. */
const WAYS = [
  [1, 'SIGKILL'],
  [-1, 'SIGKILL'],
  [-1, 'SIGINT'],
  [-1, 'SIGTERM'],
];

export default async function (folder) {
  if (process.platform === 'win32') return skipped('kills', 'there are no process groups');
  const random = new Random(1, 'kills');
  const contacts = Array.from(
    { length: 200 },
    (_, i) => `${i % 8},${((i % 8) + 1 + random.below(7)) % 8},${i * 5},${i * 5 + 4}`,
  );
  writeFileSync(join(folder, 'contacts.csv'), `a,b,start,end\n${contacts.join('\n')}\n`);
  const out = join(folder, 'out');
  const args = ['sweep', 'contacts.csv', ...GRID, '--set', 'Request.interval=10', '--no-figures', '--out', 'out'];
  const start = () => {
    const options = { cwd: folder, stdio: 'ignore', detached: true };
    const child = spawn(process.execPath, [join(root, 'bin/waycache.js'), ...args], options);
    return { child, ended: once(child, 'exit') };
  };
  /** Until the folder is there, a kill has nothing to spoil. */
  const startAfresh = async () => {
    rmSync(out, { recursive: true, force: true });
    const started = start();
    while (!existsSync(out) && started.child.exitCode === null) await sleep(5);
    return { ...started, since: performance.now() };
  };
  const contents = () =>
    JSON.stringify([readdirSync(out).sort(), FILES.map((name) => readFileSync(join(out, name), 'utf8'))]);
  const journalled = () => {
    const path = join(out, 'journal.jsonl');
    return existsSync(path) ? readFileSync(path, 'utf8').split('"outcome"').length - 1 : 0;
  };

  const unbroken = await startAfresh();
  await unbroken.ended;
  const [expected, runs] = [contents(), journalled()];
  let lasts = performance.now() - unbroken.since;
  const count = { kills: 0, same: 0, midway: 0 };
  while (count.kills < KILLS) {
    const { child, ended, since } = await startAfresh();
    const [sign, signal] = WAYS[count.kills % WAYS.length];
    await Promise.race([sleep(random.next() * lasts), ended]);
    if (child.exitCode === null) process.kill(sign * child.pid, signal);
    if ((await ended)[1] === null) {
      // It ended first, so the machine has become faster.
      lasts = performance.now() - since;
      continue;
    }
    count.kills++;
    count.midway += Number(journalled() > 0 && journalled() < runs);
    lasts *= 1.02;
    const [status] = await start().ended;
    if (status === 0 && contents() === expected && journalled() === runs) count.same++;
    else
      console.log(
        `  kill ${count.kills} (${signal}) left ${readdirSync(out).join(' ')}; the resume exited with ${status}`,
      );
  }
  figure(`kills of a sweep of ${runs} runs`, count.kills, '');
  figure('of those, with some of the runs journalled but not all', count.midway, '');
  figure('resumes that gave the same bytes, with no run made twice', count.same, '', { atLeast: KILLS });
}
