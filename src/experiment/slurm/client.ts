/** Slurm's own commands. They are started without a shell, so no argument needs quoting. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../errors.js';

/** Slurm's default, for a cluster that does not say. */
const DEFAULT_ARRAY_SIZE = 1001;

async function call(program: string, args: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT') {
      const advice = 'submit from a login node, or use --shard I/N with another scheduler';
      throw new InputError(`${program} is not on the PATH; ${advice}`, { file: '--slurm' });
    }
    throw new Error(`${program} failed: ${stderr?.trim().replace(/\s*\n\s*/g, '; ') || message}`, { cause: error });
  }
}

/** The most tasks that an array counted from 1 may have, given the output of `scontrol show config`. */
export function arrayLimitIn(config: string): number {
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? DEFAULT_ARRAY_SIZE);
  return Math.min(size - 1, Number(/\bmax_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
}

export async function arrayLimit(): Promise<number> {
  return arrayLimitIn(await call('scontrol', ['show', 'config']).catch(() => ''));
}

/** Those of these jobs that are still queued or running. */
export async function activeAmong(ids: readonly string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  // squeue fails on a job that it has forgotten.
  const listed = await call('squeue', ['--noheader', '--format=%F', `--jobs=${ids.join(',')}`]).catch(() => '');
  return ids.filter((id) => listed.split(/\s+/).includes(id));
}

/** Returns the new job's id. */
export async function sbatch(args: readonly string[]): Promise<string> {
  const answer = await call('sbatch', ['--parsable', ...args]);
  const id = /(\d+)(?:;\S+)?\s*$/.exec(answer)?.[1];
  if (id === undefined) throw new Error(`sbatch gave no job id: ${answer.trim()}`);
  return id;
}
