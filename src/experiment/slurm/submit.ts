/** Sends a plan to Slurm. The same command again submits only the shards that have not finished. */
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf, type Warn } from '../../errors.js';
import { writeAtomically } from '../../io/atomic.js';
import { withFolder } from '../folder/folder.js';
import { latestManifest, readHead } from '../folder/manifest-file.js';
import type { Plan } from '../plan/model.js';
import { shardsHolding } from '../plan/shards.js';
import { refuseIdleKeys } from '../pool/idle-keys.js';
import { Supervisor } from '../pool/supervisor.js';
import { Workload } from '../reuse/workload.js';
import { arrayLimit, clusterOf, isActive, sbatch, type JobId } from './client.js';
import { arrayJob, mergeJob, type Job, type SlurmOptions } from './jobs.js';
import { MERGE_LOG, recordedJobs, recordJobs, slurmFolder, taskLog } from './records.js';

/** Each task builds its timeline, so by default a timeline is split only until there are this many tasks. */
const USUAL_TASKS = 16;
/** Larger inputs are not read on the login node: the tasks check them. */
const CHECKED_BYTES = 256 * 2 ** 20;

export interface Split {
  readonly count: number;
  /** The shards that still have runs to make. */
  readonly indexes: readonly number[];
}

export interface Submission extends Split {
  /** Undefined if every run was done already. */
  readonly arrayId?: string;
  readonly mergeId: string;
  readonly mergeLog: string;
}

export async function splitFor(
  plan: Plan,
  dir: string,
  { runs, pending }: Workload,
  options: SlurmOptions,
  warn: Warn,
): Promise<Split> {
  const present = readHead(dir, latestManifest(dir));
  const usual = Math.max(
    plan.timelines.length,
    Math.min(USUAL_TASKS, Math.floor(runs.length / (options.workers ?? 1))),
  );
  const before = present?.plan === plan.manifest.plan ? present.shards : undefined;
  const wanted = Math.min(options.tasks ?? before ?? usual, runs.length);
  const limit = await arrayLimit();
  if (limit < 1) throw new InputError('this cluster allows no job arrays; use --shard I/N', { file: '--slurm' });
  if (wanted > limit) warn(`this cluster allows ${limit} tasks in an array, so each of them makes more runs`);
  const count = Math.min(wanted, limit);
  return {
    count,
    indexes: shardsHolding(
      [...pending].map(({ digest }) => digest),
      plan.manifest.rows,
      count,
    ),
  };
}

/** Finds here what would otherwise make every task fail. */
async function checkHere(plan: Plan, warn: Warn): Promise<void> {
  const paths = plan.manifest.inputs.map(({ path }) => path);
  if (plan.files.streams.size > 0)
    throw new InputError('the tasks cannot read a pipe; save it first', { file: '--slurm' });
  if (paths.reduce((bytes, path) => bytes + statSync(path).size, 0) > CHECKED_BYTES) return;
  const supervisor = new Supervisor(plan, { workers: 0, warn, slow: () => undefined });
  await refuseIdleKeys(plan, plan.timelines[0], supervisor).finally(() => supervisor.stop());
}

async function submitJob({ path, script, args }: Job): Promise<JobId> {
  await writeAtomically(path, script);
  return sbatch([...args, path]);
}

async function refuseActiveJobs(dir: string): Promise<void> {
  const active: JobId[] = [];
  for (const job of recordedJobs(dir)) if (await isActive(job)) active.push(job);
  if (active.length === 0) return;
  const advice = `wait, or stop them with: scancel ${[...clusterOf(active[0]), ...active.map(({ id }) => id)].join(' ')}`;
  throw new InputError(`the jobs of the last submission are still in the queue; ${advice}`, { file: dir });
}

export async function submit(plan: Plan, dir: string, options: SlurmOptions, warn: Warn): Promise<Submission> {
  await refuseActiveJobs(dir);
  const split = await withFolder(dir, plan.manifest, undefined, async (folder) => {
    const workload = new Workload(plan, folder, options);
    const older = workload.describeOlder();
    if (older) warn(older);
    const chosen = await splitFor(plan, dir, workload, options, warn);
    if (chosen.indexes.length > 0) await checkHere(plan, warn);
    await folder.begin(chosen.count);
    workload.record();
    return chosen;
  });

  // The folder is free again, since a task may start at once. An old log would pass for the new task's.
  const mergeLog = join(slurmFolder(dir), MERGE_LOG);
  for (const log of [mergeLog, ...split.indexes.map((index) => taskLog(dir, index))]) rmSync(log, { force: true });
  const array = split.indexes.length > 0 ? await submitJob(arrayJob(dir, plan.manifest, split, options)) : undefined;
  const jobs = array ? [array] : [];
  await recordJobs(dir, jobs);
  const merge = await submitJob(mergeJob(dir, plan.manifest, array, options)).catch((error: unknown) => {
    if (!array) throw error;
    const advice = `job ${array.id} is queued all the same, so run \`waycache report\` when it ends`;
    throw new Error(`${messageOf(error)}; ${advice}`, { cause: error });
  });
  await recordJobs(dir, [...jobs, merge]);
  return { ...split, arrayId: array?.id, mergeId: merge.id, mergeLog };
}
