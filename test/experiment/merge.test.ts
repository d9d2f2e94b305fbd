import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute } from '../../src/experiment/execute.js';
import { withFolder } from '../../src/experiment/folder/folder.js';
import { mergeReports } from '../../src/experiment/merge.js';
import { planSweep } from '../../src/experiment/sweep.js';
import { resultsCsv } from '../../src/report/index.js';
import { root, scratch, waycache } from '../support/cli.js';
import { start, workspace } from './support.js';

const GRID = { vary: { 'Trace.end': '600,900' }, strategies: ['lce', 'prob'], seeds: 2 };
const SWEEP = ['sweep', 'town.txt', '--vary', 'Trace.end=600,900', '--strategy', 'lce,prob', '--seeds', '2'];
const figures = false;

describe('merging', () => {
  it('gives the bytes of an unbroken sweep, names a missing shard, and refuses a stranger', async () => {
    const { cwd, at, read, sweep, design } = workspace();
    const plan = await planSweep({ ...design, ...GRID }, [], console.warn);
    for (const [i, dir] of ['a', 'b', 'c'].entries()) {
      const options = { shard: { index: i + 1, count: 3 }, workers: 1, warn: console.warn };
      await withFolder(at(dir), plan.manifest, options.shard, (folder) => execute(plan, folder, options));
    }
    const unbroken = resultsCsv(await sweep(GRID));
    await sweep({ ...GRID, set: { 'Request.zipf': 1 }, out: at('other') });

    const incomplete = waycache(['report', 'a', 'c', '--out', 'whole'], { cwd });
    expect(incomplete.stderr).toMatch(/missing or unfinished: shard 2\/3 \(2 of 8 runs\)/);
    expect([incomplete.status, existsSync(at('whole'))]).toEqual([2, false]);
    const partial = await mergeReports([at('a'), at('c')], { out: at('part'), partial: true, figures });
    expect([partial.rows.length, partial.warnings[0]]).toEqual([6, expect.stringMatching(/partial: 2 of the runs/)]);
    await expect(mergeReports([at('a'), at('other')])).rejects.toThrow('(Request.zipf: not set there, 1 here)');
    await expect(
      mergeReports(
        ['a', 'b', 'c'].map((dir) => at(dir)),
        { out: at('other') },
      ),
    ).rejects.toThrow('another experiment');

    await mergeReports([at('c'), at('a'), at('b')], { out: at('whole'), figures });
    expect(read('whole', 'results.csv')).toBe(unbroken);
    expect(await sweep({ ...GRID, out: at('whole') })).toMatchObject({ made: 0 });
  });

  it('takes shards that ran side by side in one folder, and needs no input', async () => {
    const { cwd, at, read, sweep } = workspace();
    const shards = ['1/2', '2/2'].map((shard) => start([...SWEEP, '--shard', shard, '--workers=1', '--out=out'], cwd));
    for (const { ended } of shards) expect(await ended).toMatchObject({ status: 0 });
    const unbroken = resultsCsv(await sweep(GRID));
    rmSync(at('contacts.csv'));
    await mergeReports([at('out')], { figures });
    expect(read('out', 'results.csv')).toBe(unbroken);
  });
});

describe('a stored folder', () => {
  function fixture() {
    const dir = scratch();
    cpSync(join(root, 'test/fixtures/sweep-v1'), dir, { recursive: true });
    return dir;
  }

  it('of version 1 still gives its results', async () => {
    const dir = fixture();
    const stored = readFileSync(join(dir, 'results.csv'), 'utf8');
    rmSync(join(dir, 'results.csv'));
    const results = await mergeReports([dir], { figures });
    expect(results).toMatchObject({ varied: ['Request.zipf'], scenario: { Nodes: '8' }, failures: [] });
    expect(readFileSync(join(dir, 'results.csv'), 'utf8')).toBe(stored);
  });

  it('of a later version is refused', async () => {
    const file = join(fixture(), 'manifest.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace('experiment/1', 'experiment/2'));
    await expect(mergeReports([join(file, '..')])).rejects.toThrow('a newer waycache wrote this');
  });
});
