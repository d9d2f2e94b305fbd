/** Slurm's own commands. They are started without a shell, so no argument needs quoting. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError, messageOf } from '../../errors.js';

/** Slurm's default, for a cluster that does not say. */
const DEFAULT_ARRAY_SIZE = 1001;
/** A user's own defaults that would hide jobs from squeue, make sbatch wait, or make an array of the merge. */
const INTERFERING_VARIABLE = /^(SQUEUE_|SBATCH_(WAIT|ARRAY_INX)$)/;
/** A job in any other state, such as SUSPENDED, may still write. */
const ENDED = /^(COMPLETED|CANCELLED|FAILED|TIMEOUT|NODE_FAIL|PREEMPTED|BOOT_FAIL|DEADLINE|OUT_OF_MEMORY|REVOKED)$/;

export interface JobId {
  readonly id: string;
  /** Set where sbatch names one, as it does under `--clusters`. */
  readonly cluster?: string;
}

async function call(program: string, args: readonly string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INTERFERING_VARIABLE.test(name)));
  try {
    return (await promisify(execFile)(program, args, { env, maxBuffer: Infinity })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT') {
      const advice = 'submit from a login node, or use --shard I/N with another scheduler';
      throw new InputError(`${program} is not on the PATH; ${advice}`, { file: '--slurm' });
    }
    throw new Error(`${program} failed: ${stderr?.trim().replace(/\s*\n\s*/g, '; ') || message}`, { cause: error });
  }
}

/** The argument that sends a command to a job's cluster. */
export function clusterOf({ cluster }: JobId): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

/** The most tasks that an array counted from 1 may have, given the output of `scontrol show config`. */
export function arrayLimitIn(config: string): number {
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_ARRAY_SIZE);
  return Math.min(size - 1, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
}

export async function arrayLimit(): Promise<number> {
  return arrayLimitIn(await call('scontrol', ['show', 'config']).catch(() => ''));
}

/** Whether a job is still queued or running. Throws if Slurm cannot say, since a guess could submit it twice. */
export async function isActive(job: JobId): Promise<boolean> {
  try {
    const listed = await call('squeue', [
      '--noheader',
      '--states=all',
      '--format=%F %T',
      `--jobs=${job.id}`,
      ...clusterOf(job),
    ]);
    const lines = listed.split('\n').map((line) => line.trim().split(/\s+/));
    return lines.some(([id, state = '']) => id === job.id && !ENDED.test(state));
  } catch (error) {
    // This is how squeue says that it has forgotten a job.
    if (/Invalid job id/i.test(messageOf(error))) return false;
    const advice = `job ${job.id} may still be running, so nothing was submitted; try again later`;
    throw new Error(`${messageOf(error)}; ${advice}`, { cause: error });
  }
}

/** Reads `id` or `id;cluster`, as `sbatch --parsable` writes it. */
export function parseJobId(text: string): JobId | undefined {
  const [, id, cluster] = [...text.matchAll(/(?:^|\s)(\d+)(?:;(\S+))?\s*$/gm)].at(-1) ?? [];
  return id === undefined ? undefined : { id, cluster };
}

export async function sbatch(args: readonly string[]): Promise<JobId> {
  const answer = await call('sbatch', ['--parsable', ...args]);
  const job = parseJobId(answer);
  if (!job) throw new Error(`sbatch gave no job id: ${answer.trim()}`);
  return job;
}
