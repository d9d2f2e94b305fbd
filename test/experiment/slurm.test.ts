import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { mergeReports } from '../../src/experiment/merge.js';
import { arrayLimitIn } from '../../src/experiment/slurm/client.js';
import { resultsCsv } from '../../src/report/index.js';
import { waycache } from '../support/cli.js';
import { contactsCsv, outcomesIn, plugin, until, workspace } from './support.js';

const AWKWARD = `<script> =1+1 a&b_%j $(touch hacked) 'q' "r"`;

describe('the array limit', () => {
  it('leaves room for counting from 1, and heeds max_array_tasks', () => {
    expect(arrayLimitIn('MaxArraySize            = 1001\n')).toBe(1000);
    expect(arrayLimitIn('MaxArraySize = 50\nSchedulerParameters = bf_continue,max_array_tasks=20\n')).toBe(20);
  });
});

describe.skipIf(process.platform === 'win32')('with stand-ins for the Slurm commands', () => {
  it('passes the options on, keeps to the array limit, and leaves names as text', async () => {
    const { cwd, at, read, sweep } = workspace({
      'bin/sbatch': '#!/bin/sh\nprintf "%s\\n" "$@" >> calls\necho "41;cluster"\n',
      'bin/scontrol': '#!/bin/sh\necho "MaxArraySize = 3"\n',
      [`${AWKWARD}.csv`]: contactsCsv(),
    });
    for (const name of readdirSync(at('bin'))) chmodSync(at('bin', name), 0o755);
    const env = { ...process.env, PATH: at('bin') + delimiter + process.env.PATH };
    const resources = ['--partition', 'short', '--time', '1:00', '--mem', '1G', '--account', AWKWARD];
    const design = [
      'town.txt',
      `${AWKWARD}.csv`,
      '--strategy',
      'lce',
      '--seeds',
      '5',
      '--no-figures',
      '--out',
      AWKWARD,
    ];
    const submitted = waycache(['sweep', ...design, '--slurm', ...resources, '--max-parallel', '1'], { cwd, env });
    expect(submitted.stderr).toMatch(/allows 2 tasks in an array/);
    const [, array, merge] = read('calls')
      .split('--parsable\n')
      .map((call) => call.trim().split('\n'));
    const passed = ['--partition=short', '--time=1:00', '--mem=1G', `--account=${AWKWARD}`];
    expect(array).toEqual(expect.arrayContaining(['--array=1-2%1', ...passed]));
    expect(merge).toEqual(expect.arrayContaining(['--dependency=afterany:41', ...passed]));

    const task = (id) =>
      spawnSync('sh', [array.at(-1)], { env: { ...env, SLURM_ARRAY_TASK_ID: id }, encoding: 'utf8' });
    expect(task('1').status).toBe(0);
    await expect(mergeReports([at(AWKWARD)])).rejects.toThrow(/shard 2\/2.*\n +Slurm task 2 has not started/);
    writeFileSync(at(`${AWKWARD}.csv`), contactsCsv(2));
    expect(task('2').stderr).toMatch(/has changed since this job was submitted/);
    writeFileSync(at(`${AWKWARD}.csv`), contactsCsv());
    expect(task('2').status).toBe(0);
    expect(spawnSync('sh', [merge.at(-1)]).status).toBe(0);
    expect(read(AWKWARD, 'results.csv')).toBe(resultsCsv(await sweep({ seeds: 5 })));
    expect(existsSync(at('hacked'))).toBe(false);
  });

  it("submits again only when squeue says that the jobs are gone, and asks the jobs' own cluster", () => {
    const { cwd, at, read } = workspace({
      'bin/sbatch': '#!/bin/sh\necho "$@" >> calls\necho "41;far"\n',
      'bin/scontrol': '#!/bin/sh\n',
      'bin/squeue': '#!/bin/sh\necho "$@" "${SQUEUE_USERS-}" > asked\n. ./answer\n',
    });
    for (const name of readdirSync(at('bin'))) chmodSync(at('bin', name), 0o755);
    const env = { ...process.env, PATH: at('bin') + delimiter + process.env.PATH, SQUEUE_USERS: 'nobody' };
    const submit = (answer) => {
      writeFileSync(at('answer'), answer);
      return waycache(['sweep', 'town.txt', '--strategy=lce', '--slurm', '--out=out'], { cwd, env });
    };
    const submissions = () => read('calls').trim().split('\n');
    submit('');
    expect(submissions()[1]).toMatch(/afterany:41 .*--clusters=far/);
    writeFileSync(at('out', 'slurm', 'task-1.log'), 'running');

    const timedOut = submit('echo "slurm_load_jobs error: Socket timed out" >&2; exit 1');
    expect(timedOut).toMatchObject({ status: 1, stderr: expect.stringMatching(/timed out.*nothing was submitted/) });
    expect(read('asked')).toMatch(/--jobs=41 --clusters=far $/m);
    expect(submit('echo "CLUSTER: far"; echo 41 SUSPENDED').stderr).toContain('scancel --clusters=far 41');
    expect([submissions().length, read('out', 'slurm', 'task-1.log')]).toEqual([2, 'running']);
    expect(submit('echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1').status).toBe(0);
    expect(submissions()).toHaveLength(4);
  });
});

// Only a cluster that was set up for tests is used: `.ci/slurm start` makes one, and prints the value for SLURM_CONF.
describe.skipIf(!process.env.SLURM_CONF || !process.env.WAYCACHE_TEST_SLURM)('on a real Slurm', () => {
  it('names a killed task, submits only that again, and gives the bytes of an unbroken sweep', async () => {
    // On the second timeline, each run waits for as long as the file `hold` exists.
    const waits = `const fs = process.getBuiltinModule('node:fs');
      while (process.env.SLURM_ARRAY_TASK_ID === '2' && fs.existsSync('hold')) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      }`;
    const { cwd, at, read, sweep } = workspace({ 'waits.mjs': plugin('waits', waits), hold: '' });
    const out = 'a&b_%j $(x)';
    const grid = ['--vary', 'Trace.end=500,700,900', '--strategy', 'prob,waits.mjs', '--seeds', '2', '--no-figures'];
    const submit = () =>
      waycache(['sweep', 'town.txt', ...grid, '--out', out, '--slurm', '--tasks', '3', '--time', '5'], { cwd });
    const jobs = () => read(out, 'slurm', 'jobs.txt').trim().split('\n');
    const queued = () => spawnSync('squeue', ['-h', `--jobs=${jobs().join(',')}`], { encoding: 'utf8' }).stdout;

    expect(submit().stdout).toMatch(/shards 1-3 of 3/);
    onTestFinished(() => void (queued() && spawnSync('scancel', jobs())));
    const journal = at(out, 'shards', 'journal-2-of-3.jsonl');
    await until(() => outcomesIn(journal).length > 0 || !queued(), 200);
    expect(submit()).toMatchObject({ status: 2, stderr: expect.stringMatching(/still in the queue/) });
    execFileSync('scancel', [`${jobs()[0]}_2`]);
    await until(() => !queued(), 200);
    expect(read(out, 'slurm', 'merge.log')).toMatch(
      /shard 2\/3 \(3 of 12 runs\).*\n +Slurm task 2 has failed.*CANCELLED/,
    );
    expect(existsSync(at(out, 'results.csv'))).toBe(false);

    rmSync(at('hold'));
    expect(submit().stdout).toMatch(/shards 2 of 3/);
    await until(() => !queued(), 200);
    expect(outcomesIn(journal)).toHaveLength(4);
    const unbroken = await sweep({
      vary: { 'Trace.end': '500,700,900' },
      strategies: ['prob', at('waits.mjs')],
      seeds: 2,
    });
    expect(read(out, 'results.csv')).toBe(resultsCsv(unbroken));
  });
});
