import type { ClusterFlags, WorkFlags } from './experiment-flags.js';

/** Carries out a command that makes runs. Their process starts first, and loads its code while this one plans. */
export async function withHeadStart(flags: WorkFlags & ClusterFlags, command: () => Promise<void>): Promise<void> {
  const { CACHE_VARIABLE } = await import('../experiment/cache/folder.js');
  // The process of the runs, and Slurm's tasks, inherit it.
  if (flags.cache === false) process.env[CACHE_VARIABLE] = 'off';
  if (flags.dryRun || flags.slurm) return command();
  return (await import('../experiment/pool/child.js')).withSpareChild(command);
}
