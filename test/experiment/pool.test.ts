import { describe, expect, it } from 'vitest';
import { Recent } from '../../src/experiment/pool/recent.js';
import { SharedValues } from '../../src/experiment/pool/shared-values.js';
import { defineStrategy } from '../../src/plugin/index.js';
import { resultsCsv } from '../../src/report/index.js';
import { waycache } from '../support/cli.js';
import { plugin, workspace } from './support.js';

const LOG = `const log = (text) => process.getBuiltinModule('node:fs').appendFileSync(context.params.log, text);`;
const LOG_PARAMETER = `parameters: { log: { default: 'log' } }, namespace: 'Probe',`;

describe('the pool', () => {
  it('gives the same bytes on one worker and on two, and a row is the same whichever others run', async () => {
    const { sweep } = workspace();
    const grid = { strategies: ['prob', 'lce', 'probcache'], seeds: 2, vary: { 'Trace.rate': '30k,50k,90k' } };
    const [one, two] = [await sweep(grid), await sweep({ ...grid, workers: 2 })];
    expect(resultsCsv(two)).toBe(resultsCsv(one));
    expect([one.made, one.built]).toEqual([18, 3]);
    expect(new Set(one.rows.map(({ metrics }) => JSON.stringify(metrics))).size).toBe(18);
    const alone = await sweep({ ...grid, strategies: ['probcache'] });
    expect(alone.rows).toEqual(one.rows.filter(({ strategy }) => strategy === 'probcache'));
  });

  it('loses only the runs that throw, exit or exhaust their memory, names them, and exits with 1', () => {
    const { cwd, read } = workspace({
      'throws.mjs': plugin('throws', 'throw new Error("no luck");'),
      'exits.mjs': plugin('exits', 'process.exit(3);'),
      'hoards.mjs': plugin('hoards', 'for (const kept = []; ; ) kept.push(new Array(1e4).fill(0.5));'),
    });
    const args = ['--strategy', 'throws.mjs,lce,exits.mjs,hoards.mjs,lcd', '--workers', '1', '--no-figures'];
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=96' };
    const { status, stderr } = waycache(['run', 'town.txt', ...args, '--out', 'out'], { cwd, env });
    expect(stderr).toMatch(/throws with lru, seed 1 failed: no luck \(.*throws\.mjs:2\)/);
    expect(stderr).toMatch(/exits with lru, seed 1 failed: its worker died/);
    expect(stderr).toMatch(/hoards with lru, seed 1 failed: its worker ran out of memory/);
    expect(status).toBe(1);
    expect(read('out', 'results.csv').match(/^\w+/gm)).toEqual(['strategy', 'lce', 'lcd']);
  });

  it('computes a shared value once a timeline, though the first worker to try it dies', async () => {
    const prelude = `${LOG}
      const fs = process.getBuiltinModule('node:fs');
      const value = context.view.shared('answer', [], () => {
        const isFirst = !fs.existsSync(context.params.log);
        log('x');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        return isFirst ? process.exit(1) : { column: Float64Array.of(42) };
      });
      if (value.column[0] !== 42 || !(value.column.buffer instanceof SharedArrayBuffer)) throw new Error('a copy');`;
    const { sweep, at, read } = workspace({ 'probe.mjs': plugin('probe', prelude, LOG_PARAMETER) });
    const { rows, failures } = await sweep({
      strategies: [at('probe.mjs')],
      set: { 'Probe.log': at('log') },
      vary: { 'Trace.end': '600,900' },
      seeds: 4,
      workers: 2,
    });
    expect([rows.length, failures.length, read('log')]).toEqual([7, 1, 'xxx']);
  });

  it('keeps apart the values that two plug-ins share under one name', async () => {
    const insistsOn = (n) => plugin(`p${n}`, `if (context.view.shared('n', [], () => ${n}) !== ${n}) throw 'mixed';`);
    const { sweep, at } = workspace({ 'p1.mjs': insistsOn(1), 'p2.mjs': insistsOn(2) });
    const { rows, failures } = await sweep({ strategies: [at('p1.mjs'), at('p2.mjs')] });
    expect([rows.length, failures]).toEqual([2, []]);
  });

  it('runs a strategy that is given as an object, and never reuses its rows', async () => {
    const { sweep, at } = workspace();
    let caches = true;
    const mine = defineStrategy({
      name: 'mine',
      create: ({ control }) => ({ onData: (data) => caches && control.store(data) }),
    });
    const options = { strategies: ['lce', mine], out: at('out') };
    const first = await sweep(options);
    expect(first.rows[1].metrics).toEqual({ ...first.rows[0].metrics, control_bytes: null });
    caches = false;
    const second = await sweep(options);
    expect([second.made, second.rows[1].metrics.cache_hits]).toEqual([1, 0]);
  });
});

describe('shared values', () => {
  it('pass the turn on when a computation throws, and skip a waiter that has gone', () => {
    const values = new SharedValues();
    const answers = [];
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => ({ name }));
    for (const owner of [a, b, c, d])
      values.request('k', { owner, answer: (value) => answers.push([owner.name, value?.packed]) });
    values.abandon(b);
    values.settle('k', undefined);
    values.settle('k', { packed: 7 });
    expect(answers).toEqual([
      ['a', undefined],
      ['c', undefined],
      ['d', 7],
    ]);
  });

  it('are kept up to a weight, the least recently used going first', () => {
    const recent = new Recent(10);
    const kept = () => [...'abcd'].filter((key) => recent.get(key)).join('');
    recent.set('a', true, 4);
    recent.set('b', true, 4);
    recent.get('a');
    recent.set('c', true, 4);
    expect(kept()).toBe('ac');
    recent.set('d', true, 99);
    expect(kept()).toBe('d');
  });
});

describe('what only a timeline can tell', () => {
  const NEEDS_ROADS = { 'roads.mjs': plugin('roadster', '', `needs: ['roads'],`) };

  it.each([
    [{ vary: { 'Trace.range': '50,100,150' } }, /Trace.range: changes nothing in this scenario/],
    [{ vary: { 'MovementModel.rngSeed': '1,2' } }, /rngSeed: changes nothing in this scenario/],
    [{ vary: { 'Forwarding.relays': 'any,fixed-first' } }, /Forwarding.relays: changes nothing in this scenario/],
    [{ vary: { 'Cache.hosts': '1,nobody' } }, /Cache.hosts = nobody/],
    [{ strategies: ['roads.mjs'] }, /roadster needs roads \(from Trace.network\)/],
  ])('is refused before the first run: %j', async (change, message) => {
    const { sweep, at } = workspace(NEEDS_ROADS);
    const seen = [];
    const strategies = ['lce', ...(change.strategies ?? []).map((file) => at(file))];
    const attempt = sweep({ ...change, strategies, onProgress: (progress) => seen.push(progress) });
    await expect(attempt).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
    expect(seen.filter(({ building }) => building)).toHaveLength(1);
    expect(seen.at(-1).done).toBe(0);
  });

  it('warns of a default that differs between the points of a grid', async () => {
    const { warnings } = await workspace().sweep({ vary: { 'Trace.end': '600,900' } });
    expect(warnings).toEqual([expect.stringMatching(/not every point has the same default for Cache.training;/)]);
  });

  it('warns of a key that was read, but changed no result', async () => {
    const { warnings } = await workspace().sweep({ vary: { 'Forwarding.hopLimit': '50,60' } });
    expect(warnings).toEqual([expect.stringContaining('every value of Forwarding.hopLimit gave the same results')]);
  });

  it('says why nothing was delivered', async () => {
    const { warnings } = await workspace().sweep({ set: { 'Trace.rate': 1, 'Content.size': '25M' } });
    expect(warnings.join()).toMatch(/in 1 of 1 run, nothing was delivered: 25 MB needs/);
  });
});
