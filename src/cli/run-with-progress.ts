/** Carries a plan out as the flags ask: as a dry run, on Slurm, as one shard, or whole. */
import { resolve } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { CACHE_VARIABLE } from '../experiment/cache/folder.js';
import { execute } from '../experiment/execute.js';
import { defaultFolder, withFolder, type Folder } from '../experiment/folder/folder.js';
import type { Journal } from '../experiment/folder/journal.js';
import type { Plan } from '../experiment/plan/model.js';
import type { LoadingOptions } from '../experiment/plan/schemes.js';
import { compactRanges, parseShard, type Shard } from '../experiment/plan/shards.js';
import { failuresAmong } from '../experiment/results.js';
import { PLAN_VARIABLE, type SlurmOptions } from '../experiment/slurm/jobs.js';
import { runsOf } from '../experiment/reuse/workload.js';
import { shellLine } from '../util/shell.js';
import { SLURM_FLAGS, type ClusterFlags, type WorkFlags } from './experiment-flags.js';
import { onInterrupt } from './interrupt.js';
import { printFailures } from './print-results.js';
import { ProgressDisplay } from './progress.js';
import { warningPrinter, wholeNumber } from './shared.js';

type Flags = WorkFlags & ClusterFlags;

export interface Experiment {
  plan(warn: Warn, loading: LoadingOptions): Promise<Plan>;
  /** Prints and writes the results, once every run has ended. The folder is still locked. */
  finish(folder: Folder, warn: Warn): Promise<void>;
  /** The arguments of `waycache` for the Slurm job that follows the tasks; by default `report DIR`. */
  merge?(plan: Plan, dir: string): string[];
}

function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Undefined without `--slurm`. */
function slurmOptions(flags: Flags): Omit<SlurmOptions, 'merge'> | undefined {
  if (!flags.slurm) {
    const stray = SLURM_FLAGS.find((name) => name in flags);
    if (stray) throw new InputError('this has no effect without --slurm', { file: `--${stray}` });
    return undefined;
  }
  if (flags.shard !== undefined)
    throw new InputError('--slurm makes its own shards; use --tasks N', { file: '--shard' });
  const { partition, time, mem, account, sbatch } = flags;
  const counts = {
    workers: wholeNumber('--workers', flags.workers),
    tasks: wholeNumber('--tasks', flags.tasks),
    maxParallel: wholeNumber('--max-parallel', flags.maxParallel),
  };
  return { partition, time, mem, account, sbatch, ...counts };
}

async function sendToSlurm(plan: Plan, dir: string, options: SlurmOptions, warn: Warn): Promise<void> {
  const { submit } = await import('../experiment/slurm/submit.js');
  const { arrayId, mergeId, mergeLog, indexes, count } = await submit(plan, dir, options, warn);
  if (arrayId === undefined) note('Every run is done already.');
  else process.stdout.write(`Submitted job array ${arrayId}: shards ${compactRanges(indexes)} of ${count}\n`);
  process.stdout.write(`Submitted job ${mergeId}, which merges the shards into ${dir}\n`);
  note(`${mergeLog} will hold the table, or name the tasks that failed. The same command submits only those again.`);
}

function secondsIn(flag: string, text: string | undefined): number | undefined {
  if (text === undefined || (/^[\d.e+]+$/.test(text) && Number(text) > 0))
    return text === undefined ? text : Number(text);
  throw new InputError(`expected a number of seconds above 0, not "${text}"`, { file: flag });
}

function finishShard(plan: Plan, journal: Journal, dir: string, shard: Shard): void {
  const own = new Set(runsOf(plan, shard).map(({ digest }) => digest));
  const rows = plan.manifest.rows.filter(({ run }) => own.has(run));
  note(`Shard ${shard.index}/${shard.count} has ended. When all have, run: ${shellLine(['waycache', 'report', dir])}`);
  printFailures(failuresAmong(rows, journal));
}

export async function runWithProgress(flags: Flags, experiment: Experiment): Promise<void> {
  const workers = wholeNumber('--workers', flags.workers);
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  const how = {
    runTimeout: secondsIn('--run-timeout', flags.runTimeout),
    redo: flags.redo,
    reuseOlder: flags.reuseOlder,
  };
  const slurm = slurmOptions(flags);
  if (flags.out === '') throw new InputError('expected a folder', { file: '--out' });
  const display = new ProgressDisplay();
  const print = warningPrinter();
  const warn: Warn = (message) => {
    display.clear();
    print(message);
  };

  // The process of the runs, and Slurm's tasks, inherit it.
  if (flags.cache === false) process.env[CACHE_VARIABLE] = 'off';

  const onLoading = (loading: string): void => display.update({ done: 0, reused: 0, total: 0, loading });
  const plan = await experiment.plan(warn, { runTimeout: how.runTimeout, onLoading }).finally(() => display.clear());
  const dir = flags.out ?? defaultFolder(plan.manifest);
  const merge = experiment.merge?.(plan, resolve(dir)) ?? ['report', resolve(dir)];
  const jobs = slurm && { ...slurm, ...how, merge: flags.figures === false ? [...merge, '--no-figures'] : merge };
  if (flags.dryRun) {
    const { describeJobs, describePlan } = await import('./dry-run.js');
    process.stdout.write(`${describePlan(plan, dir, { ...how, shard })}\n`);
    if (jobs) process.stdout.write(`${await describeJobs(plan, dir, jobs, warn)}\n`);
    return;
  }
  if (jobs) return sendToSlurm(plan, dir, jobs, warn);
  if (shard && (process.env[PLAN_VARIABLE] ?? plan.manifest.plan) !== plan.manifest.plan) {
    throw new InputError('an input, a plug-in or waycache itself has changed since this job was submitted');
  }

  await withFolder(dir, plan.manifest, shard, async (folder) => {
    onInterrupt(() => display.interrupt());
    const onProgress = display.update.bind(display);
    await execute(plan, folder, { ...how, workers, shard, warn, onProgress }).finally(() => display.clear());
    note(display.summary());
    if (shard) finishShard(plan, folder.journal, dir, shard);
    else await experiment.finish(folder, warn);
  });
}
