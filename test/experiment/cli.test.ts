import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { runSweep } from '../../src/cli/run-sweep.js';
import { ProgressDisplay } from '../../src/cli/progress.js';
import { REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { waycache } from '../support/cli.js';
import { workspace } from './support.js';

describe('run', () => {
  it('gives one line to the notes that its folder has shown, and prints those that are new', () => {
    const { cwd } = workspace();
    const run = (strategies) => {
      const args = ['run', 'town.txt', '--strategy', strategies, '--workers=1', '--no-figures', '--out=o'];
      const { stdout, stderr } = waycache(args, { cwd });
      return stderr + stdout;
    };
    const notes = [/^ +Forwarding.mode = flood/m, /static assumes/, /^As before: .*waycache report o\)/m];
    const shown = (text) => notes.map((note) => note.test(text));
    expect(shown(run('lce'))).toEqual([true, false, false]);
    expect(shown(run('lce,static'))).toEqual([false, true, true]);
    expect(run('static')).toMatch(/^As before: \d+ chosen defaults, and the assumptions of 1 scheme (?![^]*assumes)/m);
    const { stdout, stderr } = waycache(['report', 'o', '--no-figures'], { cwd });
    expect(shown(stderr + stdout)).toEqual([true, true, false]);
  });

  it('tries each strategy that the trace supports, and records what it did', () => {
    const { cwd, read } = workspace();
    const { status, stdout, stderr } = waycache(['run', 'town.txt', '--workers=1', '--no-figures', '--out', 'out'], {
      cwd,
    });
    expect(status).toBe(0);
    const rows = read('out', 'results.csv').match(/^[\w-]+/gm);
    // The trace has contacts and nothing else, so it meets no need.
    for (const { name, needs = [] } of STRATEGIES) {
      if (needs.length > 0) expect(stderr).toContain(`skipped: ${name} needs`);
      expect(rows.includes(name), name).toBe(needs.length === 0);
    }
    expect(stdout).toMatch(/^lce +lru +[1-9]/m);
    expect(stderr).toContain('Forwarding.mode = flood');

    const manifest = JSON.parse(read('out', 'manifest.json'));
    expect(manifest).toMatchObject({
      command: ['run', 'town.txt'],
      seeds: [1],
      settings: { 'Content.count': '20' },
      chosen: { 'Forwarding.mode': 'flood' },
    });
    const sha256 = createHash('sha256').update(read('contacts.csv')).digest('hex');
    expect(manifest.inputs).toContainEqual({ path: 'contacts.csv', sha256 });
  });
});

describe('sweep', () => {
  it('shows the plan and its size on a dry run, and writes nothing', () => {
    const { cwd, at } = workspace();
    const grid = ['--vary', 'Trace.end=600,900', '--vary', 'Request.interval=[7,10; 1,2]', '--strategy', 'lce,lcd'];
    const { stdout } = waycache(['sweep', 'town.txt', ...grid, '--seeds', '3', '--dry-run', '--out', 'out'], { cwd });
    expect(stdout).toMatch(/Request.interval +7,10; 1,2 \(2\)/);
    expect(stdout).toMatch(/Size +24 runs on 2 timelines/);
    expect(existsSync(at('out'))).toBe(false);
  });

  it.each([
    [{ vary: ['Request.zipf=1', 'Request.zipf=2'] }, 'varied twice'],
    [{ mem: '1G' }, '--mem: this has no effect without --slurm'],
    [{ slurm: true, shard: '1/2' }, '--slurm makes its own shards'],
    [{ strategy: ['lce,'] }, '--strategy: expected names'],
  ])('refuses %j', async (flags, message) => {
    await expect(runSweep('sweep', { inputs: workspace().design.inputs, ...flags })).rejects.toThrow(message);
  });
});

describe('list', () => {
  it('names every scheme, and formats and keys', () => {
    const names = waycache(['list']).stdout.match(/(?<=^ {2})\S+/gm);
    const schemes = [...STRATEGIES, ...REPLACEMENTS].map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining([...schemes, 'sumo-fcd', 'Cache.size', 'Group[N].cacheSize']));
  });
});

describe('progress', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  function shownOn(isTTY) {
    vi.useFakeTimers({ toFake: ['performance'] });
    vi.stubEnv('TERM', 'xterm');
    const output = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY, columns: 80 });
    const display = new ProgressDisplay(output);
    display.update({ done: 10, reused: 10, total: 40, building: 'the timeline' });
    vi.advanceTimersByTime(1000);
    display.update({ done: 10, reused: 10, total: 40 });
    vi.advanceTimersByTime(30_000);
    display.update({ done: 20, reused: 10, total: 40 });
    return output.read();
  }

  it('is a bar with the time left on a terminal', () => {
    expect(shownOn(true)).toMatch(/█{12}░{12} 20\/40 runs, about 60 s left$/);
  });

  it('names a run that takes long, also in a narrow terminal', () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    vi.stubEnv('TERM', 'xterm');
    const output = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY: true, columns: 64 });
    const display = new ProgressDisplay(output);
    vi.advanceTimersByTime(1000);
    display.update({ done: 1, reused: 0, total: 2, running: [{ label: 'loops with lru, seed 1', seconds: 75 }] });
    expect(output.read()).toMatch(/░ 1\/2 runs; running: loops with lru, seed 1, for 75 s$/);
  });

  it('is plain lines elsewhere', () => {
    expect(shownOn(false)).toBe('10/40 runs, building the timeline\n20/40 runs, about 60 s left\n');
  });
});
