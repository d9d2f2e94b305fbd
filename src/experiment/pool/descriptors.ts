/** The open files that the process of the runs needs: copies of pipes, and inputs such as `/dev/stdin` or `<(…)`. */
import type { IOType, StdioOptions } from 'node:child_process';
import { pipeCopyOf } from '../../io/source.js';
import type { FileDigests } from '../identity/digest.js';

export interface Descriptors {
  readonly stdio: StdioOptions;
  /** For each input that is a pipe, the descriptor that its copy has in the child. */
  readonly pipes: readonly (readonly [path: string, fd: number])[];
}

/** The descriptor that a path stands for, if it does. */
function numberOf(path: string): number | undefined {
  const digits = path === '/dev/stdin' ? '0' : /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export async function descriptorsFor({ known, streams }: FileDigests): Promise<Descriptors> {
  const slots: (IOType | number | undefined)[] = ['ignore', 'inherit', 'pipe'];
  // These keep their numbers, so that their paths lead somewhere in the child too.
  for (const fd of [...known.keys()].map(numberOf)) if (fd !== undefined) slots[fd] = fd;
  const pipes = [...streams].map((path) => [path, numberOf(path) ?? slots.push('ignore') - 1] as const);
  for (const [path, fd] of pipes) slots[fd] = await pipeCopyOf(path);
  return { stdio: [...Array.from(slots, (slot) => slot ?? 'ignore'), 'ipc'], pipes };
}
