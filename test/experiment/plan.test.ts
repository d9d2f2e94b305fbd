import { copyFileSync, mkdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runsOf } from '../../src/experiment/reuse/workload.js';
import { assignShards, compactRanges, parseShard } from '../../src/experiment/plan/shards.js';
import { parseValues } from '../../src/experiment/plan/vary.js';
import { planSweep } from '../../src/experiment/sweep.js';
import { plugin, SETTINGS, workspace } from './support.js';

const plan = (design, warn = () => {}) => planSweep(design, [], warn);
const digests = ({ manifest }) => manifest.rows.map(({ run }) => run);

describe('the values of --vary', () => {
  it.each([
    ['a, b,c', ['a', 'b', 'c']],
    ['10:30:10', ['10', '20', '30']],
    ['0.1:0.3:0.1', ['0.1', '0.2', '0.3']],
    ['0.3:0:-0.1', ['0.3', '0.2', '0.1', '0']],
    ['1:3', ['1', '2', '3']],
    ['1,5:12:5', ['1', '5', '10']],
    ['0:4%:2%', ['0%', '2%', '4%']],
    ['1M:2M:0.5M', ['1M', '1.5M', '2M']],
    ['500k:1M:250k', ['500000', '750000', '1000000']],
    ['[7,10; 1,2]', ['7,10', '1,2']],
    ['C:\\a.csv,random:5', ['C:\\a.csv', 'random:5']],
  ])('reads %s', (text, values) => expect(parseValues('K', text)).toEqual(values));

  it('gives a decimal range the values that whole numbers give', () => {
    const hundredths = fc.integer({ min: -300, max: 300 });
    fc.assert(
      fc.property(hundredths, fc.integer({ min: 1, max: 99 }), fc.nat(40), (from, step, steps) => {
        const expected = Array.from({ length: steps + 1 }, (_, i) => String((from + i * step) / 100));
        expect(parseValues('K', `${from / 100}:${expected.at(-1)}:${step / 100}`)).toEqual(expected);
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});

describe('a plan', () => {
  it('is the full grid, in a fixed order, with one timeline for each value that shapes one', async () => {
    const vary = { 'Trace.end': '500,900', 'Request.zipf': [0.5, 1] };
    const { manifest, timelines } = await plan({ ...workspace().design, strategies: ['lcd', 'lce'], vary, seeds: 2 });
    const rows = manifest.rows.map(({ varied, strategy, seed }) =>
      [...Object.values(varied), strategy, seed].join(' '),
    );
    expect(rows.slice(0, 5)).toEqual([
      '500 0.5 lcd 1',
      '500 0.5 lcd 2',
      '500 0.5 lce 1',
      '500 0.5 lce 2',
      '500 1 lcd 1',
    ]);
    expect(timelines.map(({ runs }) => runs.length)).toEqual([8, 8]);
  });

  it("makes a run once where only another scheme's parameter differs", async () => {
    const { design, at } = workspace({ 'mine.mjs': plugin('mine', '', 'parameters: { p: { default: 1 } },') });
    const laidOut = await plan({ ...design, strategies: ['lce', at('mine.mjs')], vary: { 'mine.p': '1,2,3' } });
    expect([laidOut.manifest.rows.length, runsOf(laidOut).length]).toEqual([6, 4]);
  });

  it('takes another spelling and a moved file for the same run, but no key that is newly set', async () => {
    const { design, at } = workspace();
    mkdirSync(at('moved'));
    copyFileSync(at('contacts.csv'), at('moved', 'contacts.csv'));
    const set = { 'Request.ttl': '0.2k', 'Trace.file': at('moved', 'contacts.csv') };
    expect(digests(await plan({ ...design, set }))).toEqual(digests(await plan(design)));
    expect(digests(await plan({ ...design, set: { 'Request.zipf': 0.8 } }))).not.toEqual(digests(await plan(design)));
  });

  it("moves the ONE's run arrays in step, and labels rows by those that matter", async () => {
    const arrays = 'Request.zipf = [0.5; 1]\nRequest.ttl = [100; 200; 300]\nScenario.name = [a; b]\n';
    const { design } = workspace({ 'town.txt': SETTINGS + arrays });
    const { manifest } = await plan({ ...design, batch: '2:4' });
    expect(manifest.varied).toEqual(['Request.ttl', 'Request.zipf']);
    expect(manifest.rows.map(({ varied }) => Object.values(varied).join(' '))).toEqual(['200 1', '300 0.5', '100 1']);

    const warnings = [];
    expect((await plan(design, (message) => warnings.push(message))).manifest.rows).toHaveLength(1);
    expect(warnings.join()).toMatch(/only the first value of Request.ttl, Request.zipf/);
  });

  it.each([
    [{ vary: { 'Cache.sise': '1,2' } }, /--vary: unknown key Cache.sise; did you mean Cache.size/],
    [{ vary: { 'Request.zipf': '2:1:0.5' } }, /the range 2:1:0.5 is empty/],
    [{ vary: { 'Request.zipf': '1:2:0' } }, /a step of 0/],
    [{ vary: { 'Request.zipf': '' } }, /no values/],
    [{ vary: { 'Request.zipf': '1,,2' } }, /empty/],
    [{ vary: { 'Request.zipf': '1,2,1' } }, /given twice/],
    [{ vary: { 'Request.zipf': '1,-1' } }, /Request.zipf = -1: expected a number/],
    [{ vary: { 'Content.size': '1M,1000k' } }, /Content.size: changes nothing/],
    [{ vary: { 'Scenario.name': 'a,b' } }, /Scenario.name: changes nothing/],
    [{ vary: { 'Request.ttl': '1:2000', 'Content.count': '1:2000' } }, /4,000,000 points/],
    [{ batch: 3 }, /-b: these runs are all the same/],
    [{ strategies: ['lcee'] }, /did you mean lce/],
    [{ baseline: 'lcd' }, /--baseline: lcd is not among the strategies/],
    [{ seeds: 0 }, /seeds must be a whole number/],
  ])('refuses %j', async (change, message) => {
    const refusal = { name: 'InputError', message: expect.stringMatching(message) };
    await expect(plan({ ...workspace().design, ...change })).rejects.toMatchObject(refusal);
  });
});

describe('shards', () => {
  it('hold each run once, and keep timelines together', () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(sizes, fc.integer({ min: 1, max: 20 }), (runCounts, count) => {
        const rows = runCounts.flatMap((size, t) =>
          Array.from({ length: size }, (_, i) => ({ timeline: `t${t}`, run: `${t}.${i}`, strategy: `s${i % 3}` })),
        );
        const shardOf = assignShards([...rows, rows[0]], count);
        const used = new Set(rows.map(({ run }) => shardOf.get(run)));
        expect([...used].sort((a, b) => a - b)).toEqual(
          Array.from({ length: Math.min(count, rows.length) }, (_, i) => i + 1),
        );
        const builds = new Set(rows.map(({ run, timeline }) => `${timeline} ${shardOf.get(run)}`));
        expect(builds.size).toBe(Math.max(runCounts.length, used.size));
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  it('count from 1', () => {
    expect(parseShard('2/3')).toEqual({ index: 2, count: 3 });
    for (const text of ['0/3', '4/3', '1', 'a/b', '1/0']) expect(() => parseShard(text)).toThrow(/--shard: expected/);
    expect(compactRanges([1, 2, 3, 5, 7, 8])).toBe('1-3,5,7-8');
  });
});

describe('one table', () => {
  const rowsOf = async (design, files) => {
    const { at, design: usual } = workspace({ 'mine.mjs': plugin('mine'), ...files });
    return (await planSweep({ ...usual, ...design(at) }, [], () => {})).manifest.rows;
  };

  it('gives each strategy the policy that is named with it, or else its own', async () => {
    const rows = await rowsOf((at) => ({
      strategies: ['lce/lfu', 'lce/s3fifo', 'thompson', `${at('mine.mjs')}/fifo`, 'lcd/own'],
    }));
    expect(rows.map(({ strategy, replacement }) => `${strategy} ${replacement}`)).toEqual([
      'lce lfu',
      'lce s3fifo',
      'thompson own',
      'mine fifo',
      'lcd lru',
    ]);
    await expect(rowsOf(() => ({ strategies: ['lce/lfuu'] }))).rejects.toThrow(/no replacement "lfuu".*lfu/);
  });

  it('runs the seeds that are named', async () => {
    expect((await rowsOf(() => ({ seeds: '101:103,7' }))).map(({ seed }) => seed)).toEqual([101, 102, 103, 7]);
    for (const seeds of ['5:3', '0:2', '1,1', '1:2:3', 'a'])
      await expect(
        rowsOf(() => ({ seeds })),
        seeds,
      ).rejects.toThrow('seeds must be');
  });

  it('takes paired repetitions in step', async () => {
    const repeat = { 'Trace.end': '500,900', 'Request.zipf': '0.6,1' };
    const rows = await rowsOf(() => ({ repeat, paired: true }));
    expect(rows.map(({ varied }) => Object.values(varied).join())).toEqual(['500,0.6', '900,1']);
    expect(await rowsOf(() => ({ repeat }))).toHaveLength(4);
    const uneven = { repeat: { ...repeat, 'Trace.end': '1,2,3' }, paired: true };
    await expect(rowsOf(() => uneven)).rejects.toThrow('must be equally long');
  });
});
