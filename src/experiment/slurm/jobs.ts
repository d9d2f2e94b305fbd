/** The two jobs of a sweep: an array with one task a shard, and the merge that follows it. */
import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { shipped } from '../../util/package.js';
import { shellLine } from '../../util/shell.js';
import { compactRanges } from '../plan/shards.js';
import type { ReuseOptions } from '../reuse/workload.js';
import { clusterOf, type JobId } from './client.js';
import { MERGE_LOG, slurmFolder, TASK_LOG } from './records.js';

/** Tells a task which plan was submitted, so that it stops if an input has changed while it was queued. */
export const PLAN_VARIABLE = 'WAYCACHE_PLAN';

export interface SlurmOptions extends ReuseOptions {
  /** The arguments of `waycache` that merge the shards. */
  readonly merge: readonly string[];
  /** The number of shards; and how many of them may run at once. */
  readonly tasks?: number;
  readonly maxParallel?: number;
  /** The cores of each task. */
  readonly workers?: number;
  readonly runTimeout?: number;
  readonly partition?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly account?: string;
  /** More arguments for sbatch. */
  readonly sbatch?: readonly string[];
}

export interface Job {
  readonly path: string;
  readonly script: string;
  /** For sbatch, before the path. */
  readonly args: readonly string[];
}

function waycache(args: readonly string[]): string {
  return shellLine([process.execPath, shipped('bin/waycache.js'), ...args]);
}

/** Slurm reads the whole path as a pattern, in which % starts a field and a backslash turns all fields off. */
function outputTo(dir: string, log: string): string {
  const folder = resolve(slurmFolder(dir));
  if (folder.includes('\\'))
    throw new InputError('Slurm cannot keep logs under a path with a backslash', { file: dir });
  return `--output=${folder.replaceAll('%', '%%')}/${log}`;
}

// Users' text goes to sbatch as arguments and to the shell in quotes; none of it is on an #SBATCH line.
function job(dir: string, name: string, lines: readonly string[], own: readonly string[], options: SlurmOptions): Job {
  const { partition, time, mem, account, sbatch = [] } = options;
  const passed = Object.entries({ partition, time, mem, account }).filter(([, value]) => value !== undefined);
  return {
    path: resolve(slurmFolder(dir), `${name}.sh`),
    script: ['#!/bin/sh', 'set -eu', shellLine(['cd', process.cwd()]), ...lines, ''].join('\n'),
    args: [`--job-name=waycache-${name}`, ...own, ...passed.map(([flag, value]) => `--${flag}=${value}`), ...sbatch],
  };
}

export function arrayJob(
  dir: string,
  { command, plan }: { command: readonly string[]; plan: string },
  { indexes, count }: { indexes: readonly number[]; count: number },
  options: SlurmOptions,
): Job {
  const { workers = 1, maxParallel, runTimeout, reuseOlder } = options;
  // --redo is in the journal by now. A task that Slurm starts a second time would otherwise begin again.
  const how = [
    ...(runTimeout === undefined ? [] : [`--run-timeout=${runTimeout}`]),
    ...(reuseOlder ? ['--reuse-older'] : []),
  ];
  const task = waycache([...command, `--out=${resolve(dir)}`, `--workers=${workers}`, ...how]);
  const lines = [`export ${PLAN_VARIABLE}=${plan}`, `exec ${task} --shard "$SLURM_ARRAY_TASK_ID/${count}"`];
  const array = `--array=${compactRanges(indexes)}${maxParallel === undefined ? '' : `%${maxParallel}`}`;
  return job(dir, 'task', lines, [array, `--cpus-per-task=${workers}`, outputTo(dir, TASK_LOG)], options);
}

/** Runs however the tasks end, since it is what names those that failed. */
export function mergeJob(
  dir: string,
  { plan }: { plan: string },
  array: JobId | undefined,
  options: SlurmOptions,
): Job {
  const after = array ? [`--dependency=afterany:${array.id}`] : [];
  const lines = [`export ${PLAN_VARIABLE}=${plan}`, `exec ${waycache(options.merge)}`];
  // Given several clusters, sbatch might choose another than the array's, where its id means nothing.
  const sbatch = [...(options.sbatch ?? []), ...(array ? clusterOf(array) : [])];
  return job(dir, 'merge', lines, [...after, outputTo(dir, MERGE_LOG)], { ...options, sbatch });
}
