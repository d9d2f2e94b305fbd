/** What a submission leaves in the experiment's folder: its scripts, its job ids and its logs. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../io/atomic.js';
import { parseJobId, type JobId } from './client.js';

const JOBS_FILE = 'jobs.txt';
/** Slurm puts a task's index in place of %a. */
export const TASK_LOG = 'task-%a.log';
export const MERGE_LOG = 'merge.log';

export function slurmFolder(dir: string): string {
  return join(dir, 'slurm');
}

function linesOf(path: string): string[] {
  return existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean) : [];
}

export function recordJobs(dir: string, jobs: readonly JobId[]): Promise<void> {
  const lines = jobs.map(({ id, cluster }) => `${id}${cluster === undefined ? '' : `;${cluster}`}\n`);
  return writeAtomically(join(slurmFolder(dir), JOBS_FILE), lines);
}

/** The job ids of the last submission. */
export function recordedJobs(dir: string): JobId[] {
  return linesOf(join(slurmFolder(dir), JOBS_FILE)).flatMap((line) => parseJobId(line) ?? []);
}

export function taskLog(dir: string, index: number): string {
  return join(slurmFolder(dir), TASK_LOG.replace('%a', String(index)));
}

/** The last words of a task that did not finish. Slurm adds its own reason there, such as a time limit. */
export function describeTaskEnd(dir: string, index: number): string | undefined {
  if (recordedJobs(dir).length === 0) return undefined;
  const log = taskLog(dir, index);
  if (!existsSync(log)) return `  Slurm task ${index} has not started: it is queued, or was cancelled`;
  return `  Slurm task ${index} has failed or is still running; ${log} ends: ${linesOf(log).at(-1) ?? '(empty)'}`;
}
