import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { defaultFolder } from '../../src/experiment/folder/folder.js';
import { lockFolder } from '../../src/experiment/folder/lock.js';
import { planSweep } from '../../src/experiment/sweep.js';
import { resultsCsv } from '../../src/report/index.js';
import { Random } from '../../src/util/random.js';
import { launcher } from '../support/cli.js';
import { contactsCsv, outcomesIn, plugin, slowPlugin, start, until, workspace } from './support.js';

const isWindows = process.platform === 'win32';

describe('resuming', () => {
  it('makes only what is missing, and builds no timeline when nothing is', async () => {
    const { sweep, at, read } = workspace();
    const small = { out: at('out'), vary: { 'Trace.end': '600' }, seeds: 2 };
    const large = { out: at('out'), vary: { 'Trace.end': '900,600' }, seeds: 3, strategies: ['lcd', 'lce'] };
    expect(await sweep(small)).toMatchObject({ made: 2, built: 1 });
    expect(await sweep(large)).toMatchObject({ made: 10, built: 2 });
    const resumed = await sweep(large);
    expect(resumed).toEqual({ ...(await sweep({ ...large, out: undefined })), made: 0, built: 0 });
    expect(read('out', 'results.csv')).toBe(resultsCsv(resumed));
  });

  it.each([
    ['contacts.csv', contactsCsv(2), 2],
    ['requests.csv', 'time,node,content\n10,1,1\n20,2,1\n', 2],
    ['more.txt', 'Request.file = requests.csv\nRequest.ttl = 20\n', 2],
    ['helper.mjs', 'export const caches = false;', 1],
  ])('reuses no stale row after a change to %s', async (name, content, made) => {
    const { sweep, at } = workspace({
      'more.txt': 'Request.file = requests.csv\n',
      'requests.csv': 'time,node,content\n10,1,1\n300,2,1\n500,3,1\n',
      'helper.mjs': 'export const caches = true;',
      'mine.mjs': `import { caches } from './helper.mjs';\n${plugin('mine', 'if (!caches) return {};')}`,
    });
    const options = { inputs: [at('town.txt'), at('more.txt')], strategies: ['lce', at('mine.mjs')], out: at('out') };
    const before = await sweep(options);
    writeFileSync(at(name), content);
    const after = await sweep(options);
    expect(after.made).toBe(made);
    expect(after.rows[1]).not.toEqual(before.rows[1]);
  });

  it('loses only a torn last line', async () => {
    const { sweep, at, read } = workspace();
    const options = { seeds: 3, out: at('out') };
    const whole = await sweep(options);
    truncateSync(at('out', 'journal.jsonl'), Buffer.byteLength(read('out', 'journal.jsonl')) - 40);
    expect(await sweep(options)).toMatchObject({ made: 1, rows: whole.rows });
    expect(await sweep(options)).toMatchObject({ made: 0, rows: whole.rows });
  });

  it('gives the bytes of an unbroken sweep after kills at random moments and a Ctrl-C', async () => {
    const { cwd, sweep, at, read } = workspace({ 'slow.mjs': slowPlugin(40) });
    const grid = ['--vary', 'Trace.end=600,900', '--strategy', 'prob,slow.mjs', '--seeds', '15', '--workers', '1'];
    const args = ['sweep', 'town.txt', ...grid, '--no-figures', '--out', 'out'];
    const journal = at('out', 'journal.jsonl');
    const random = new Random(6, 'kills');
    for (const signal of ['SIGKILL', 'SIGKILL', isWindows ? 'SIGKILL' : 'SIGINT']) {
      const before = outcomesIn(journal);
      const { child, ended } = start(args, cwd);
      await until(() => outcomesIn(journal).length > before.length || child.exitCode !== null);
      await sleep(random.next() * 60);
      child.kill(signal);
      const end = await ended;
      expect(end.signal).toBe(signal);
      if (signal === 'SIGINT') expect(end.stderr).toMatch(/Interrupted after \d+ runs?/);
      expect(outcomesIn(journal).slice(0, before.length)).toEqual(before);
    }
    const design = { vary: { 'Trace.end': '600,900' }, strategies: ['prob', at('slow.mjs')], seeds: 15 };
    await sweep({ ...design, out: at('out') });
    expect(outcomesIn(journal)).toHaveLength(60);
    const unbroken = await sweep(design);
    expect(read('out', 'results.csv')).toBe(resultsCsv(unbroken));
  });

  it.skipIf(isWindows)('keeps the finished runs when the journal can grow no more', async () => {
    const { cwd, sweep, at } = workspace();
    const args = [launcher, 'run', 'town.txt', '--strategy', 'lce', '--seeds', '20', '--workers', '1', '--out', 'out'];
    const limited = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, ...args], { cwd });
    expect(String(limited.stderr)).toMatch(/cannot write .*journal.jsonl .*the finished runs are kept/);
    expect(limited.status).toBe(1);
    const kept = outcomesIn(at('out', 'journal.jsonl')).length;
    expect(kept).toBeGreaterThan(0);
    const { rows } = await sweep({ seeds: 20 });
    expect(await sweep({ seeds: 20, out: at('out') })).toMatchObject({ made: 20 - kept, rows });
  });
});

describe('a folder', () => {
  it('of another experiment is left as it is', async () => {
    const { sweep, at, read } = workspace({ 'other.csv': contactsCsv(2) });
    await sweep({ out: at('out') });
    const contents = () => readdirSync(at('out')).map((name) => read('out', name));
    const before = contents();
    for (const [change, cause] of [
      [{ set: { 'Request.zipf': 1 } }, 'Request.zipf: not set there, 1 here'],
      [{ vary: { 'Request.zipf': '1,2' } }, '--vary: not set there'],
      [{ inputs: [at('other.csv')] }, 'inputs:'],
    ]) {
      await expect(sweep({ out: at('out'), ...change })).rejects.toThrow(`holds another experiment (${cause}`);
    }
    expect(contents()).toEqual(before);
  });

  it.each(['results.csv', 'manifest.json'])("with somebody else's %s is left as it is", async (name) => {
    const { sweep, at, read } = workspace({ [`out/${name}`]: '{"mine": 1}' });
    await expect(sweep({ out: at('out') })).rejects.toMatchObject({ name: 'InputError' });
    expect([readdirSync(at('out')), read('out', name)]).toEqual([[name], '{"mine": 1}']);
  });

  it('is not left behind by bad input', async () => {
    const { sweep, at } = workspace();
    await expect(sweep({ out: at('out'), set: { 'Cache.hosts': 'nobody' } })).rejects.toThrow('nobody');
    expect(existsSync(at('out'))).toBe(false);
  });

  it('is chosen by the experiment when there is no --out', async () => {
    const { design } = workspace();
    const folderOf = async (change) =>
      defaultFolder((await planSweep({ ...design, ...change }, [], () => {})).manifest);
    const folder = await folderOf({});
    expect(folder).toMatch(/^results.town-[0-9a-f]{8}$/);
    expect(await folderOf({ seeds: 3 })).toBe(folder);
    expect(await folderOf({ set: { 'Request.zipf': 1 } })).not.toBe(folder);
  });

  it('admits one sweep at a time, or the shards of one plan', async () => {
    const out = workspace().at('out');
    const attempts = await Promise.allSettled([1, 2, 3].map(() => lockFolder(out, { plan: 'p' })));
    const admitted = attempts.filter(({ status }) => status === 'fulfilled');
    expect(admitted).toHaveLength(1);
    admitted[0].value();

    const unlocks = await Promise.all(['1/2', '2/2'].map((shard) => lockFolder(out, { plan: 'p', shard })));
    for (const purpose of [{ plan: 'p' }, { plan: 'p', shard: '1/2' }, { plan: 'q', shard: '3/3' }]) {
      await expect(lockFolder(out, purpose)).rejects.toThrow(`working in this folder (process ${process.pid}`);
    }
    for (const unlock of unlocks) unlock();
    expect(readdirSync(out)).toEqual([]);
  });

  it("respects another machine's claim only while it has a heartbeat", async () => {
    const { at } = workspace();
    mkdirSync(at('out'));
    const claim = at('out', '.lock-0a');
    writeFileSync(claim, JSON.stringify({ plan: 'p', host: 'elsewhere', pid: 1 }));
    const heartbeat = setInterval(() => utimesSync(claim, new Date(), new Date()), 50);
    await expect(lockFolder(at('out'), { plan: 'p' })).rejects.toThrow('process 1 on elsewhere');
    clearInterval(heartbeat);
    utimesSync(claim, 0, 0);
    (await lockFolder(at('out'), { plan: 'p' }))();
    expect(readdirSync(at('out'))).toEqual([]);
  });
});
