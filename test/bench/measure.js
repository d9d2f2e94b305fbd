// What the benchmarks share: timing whole processes, and printing one line a figure.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end. Returns its output and the wall time in seconds. */
export function timed(command, args, options = {}) {
  const began = performance.now();
  const ran = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  if (ran.status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${ran.error ?? ran.stderr}`);
  return { seconds: (performance.now() - began) / 1000, stdout: ran.stdout, stderr: ran.stderr };
}

/** As `timed`, for the built command line. Also returns its CPU time in seconds and its peak memory in MB. `home` is another build's checkout. */
export function timedWaycache(args, { home = root, ...options } = {}) {
  const usageFile = join(tmpdir(), `waycache-usage-${process.pid}.json`);
  const hook = pathToFileURL(join(root, 'test/bench/record-usage.js')).href;
  const env = { ...process.env, ...options.env, USAGE_FILE: usageFile };
  const ran = timed(process.execPath, ['--import', hook, join(home, 'bin/waycache.js'), ...args], { ...options, env });
  const usages = readFileSync(usageFile, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const sum = (name) => usages.reduce((total, usage) => total + usage[name], 0);
  const [maxRSS, userCPUTime, systemCPUTime] = ['maxRSS', 'userCPUTime', 'systemCPUTime'].map(sum);
  rmSync(usageFile);
  return { ...ran, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

/** Prints a figure, with its target where it has one: `{ atLeast: 40 }` or `{ atMost: 2000 }`. */
export function figure(name, value, unit, { atLeast, atMost } = {}) {
  const shown = (number) => Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 });
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = atLeast !== undefined ? `≥ ${shown(atLeast)}` : atMost !== undefined ? `≤ ${shown(atMost)}` : '';
  const verdict = target && `target ${target}: ${met ? 'met' : 'MISSED'}`;
  console.log(`  ${name.padEnd(62)} ${shown(value).padStart(11)} ${unit.padEnd(12)} ${verdict}`.trimEnd());
}

export function skipped(name, reason) {
  console.log(`  ${name.padEnd(62)} skipped: ${reason}`);
}
