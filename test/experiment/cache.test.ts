import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { sweep } from '../../src/index.js';
import { recall, remember } from '../../src/experiment/cache/entries.js';
import { cacheFolder } from '../../src/experiment/cache/folder.js';
import { scratch, waycache } from '../support/cli.js';

afterEach(() => vi.unstubAllEnvs());

function withCache(limit = '') {
  const home = scratch();
  vi.stubEnv('XDG_CACHE_HOME', home);
  vi.stubEnv('WAYCACHE_CACHE', limit);
  const folder = join(home, 'waycache');
  return () => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);
}

const positions = (x) =>
  `time,id,x,y\n${[0, 50, 100].map((t) => `${t},origin,0,0\n${t},a,${x},0\n${t},b,5,5\n`).join('')}`;

it('gives what was kept, and never what another input or key gave', async () => {
  const entries = withCache();
  const trace = join(scratch({ 't.csv': positions('050') }), 't.csv');
  const rowsOf = async (set) => {
    const all = { 'Content.origins': 'origin', 'Cache.nodeRatio': 0.5, ...set };
    return (await sweep({ inputs: [trace], set: all, strategies: ['dac'], workers: 1 })).rows;
  };
  const stamps = () => entries().map((path) => statSync(path).ino);
  const first = await rowsOf();
  const kept = stamps();
  // The timeline, and the contact rates that DAC learnt.
  expect(kept).toHaveLength(2);
  expect([await rowsOf(), stamps()]).toEqual([first, kept]);
  expect((await rowsOf({ 'Trace.range': 20 }))[0].metrics.success_ratio).toBeLessThan(0.6);

  // An edit that keeps the file's size and time.
  const { atime, mtime } = statSync(trace);
  writeFileSync(trace, positions(950));
  utimesSync(trace, atime, mtime);
  expect([first[0].metrics.success_ratio, (await rowsOf())[0].metrics.success_ratio < 0.6]).toEqual([1, true]);
});

it('takes a damaged or misplaced entry for none', async () => {
  const entries = withCache();
  const value = { never: Infinity, column: Float64Array.of(1, NaN, 3) };
  await remember('one', value);
  const [path] = entries();
  expect(await recall('one')).toEqual(value);

  await remember('other', 2);
  copyFileSync(
    path,
    entries().find((other) => other !== path),
  );
  expect(await recall('other')).toBeUndefined();

  const bytes = readFileSync(path);
  for (const at of [0, 9, 17, 30, bytes.length - 1]) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ 1));
    expect(await recall('one'), `byte ${at}`).toBeUndefined();
  }
  writeFileSync(path, bytes.subarray(0, -1));
  expect(await recall('one')).toBeUndefined();
});

it('drops the least recently used to stay within its limit', async () => {
  const entries = withCache('2500');
  for (const key of ['a', 'b']) await remember(key, new Uint8Array(1000));
  for (const path of entries()) utimesSync(path, 1, 1);
  await recall('a');
  await remember('c', new Uint8Array(1000));
  await remember('huge', new Uint8Array(3000));
  const found = await Promise.all(['a', 'b', 'c', 'huge'].map(recall));
  expect(found.map(Boolean)).toEqual([true, false, true, false]);
});

it('can be switched off and cleared, and does without a folder that cannot be written', async () => {
  const entries = withCache();
  const cwd = scratch({ 't.csv': positions(50) });
  const command = 'run t.csv --strategy lce --no-figures --redo'.split(' ');
  expect([waycache([...command, '--no-cache'], { cwd }).status, entries()]).toEqual([0, []]);
  await remember('one', 1);
  writeFileSync(join(cacheFolder(), 'mine.txt'), '');
  expect(waycache(['cache', '--clear']).stdout).toContain('0 entries');
  expect(entries()).toEqual([join(cacheFolder(), 'mine.txt')]);

  vi.stubEnv('XDG_CACHE_HOME', join(cwd, 't.csv'));
  expect(waycache(command, { cwd }).status).toBe(0);
});
