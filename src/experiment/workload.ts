/** Which runs of a plan a command has to make, given what its folder knows. */
import { counted } from '../report/numbers.js';
import { InputError } from '../errors.js';
import type { Journal } from './folder/journal.js';
import { OlderRuns, type OlderRun } from './older-runs.js';
import type { Plan, Run } from './plan/model.js';
import { assignShards, type Shard } from './plan/shards.js';

export interface ReuseOptions {
  /** Makes every run again, whatever the journal holds. */
  readonly redo?: boolean;
  /** Keeps the runs that another build of waycache made, in place of making them again. */
  readonly reuseOlder?: boolean;
}

/** The runs that a command is responsible for: all of them, or one shard's. */
export function runsOf({ manifest, timelines }: Plan, shard?: Shard): Run[] {
  const runs = timelines.flatMap((timeline) => timeline.runs);
  if (!shard) return runs;
  const shardOf = assignShards(manifest.rows, shard.count);
  return runs.filter(({ digest }) => shardOf.get(digest) === shard.index);
}

export class Workload {
  readonly runs: readonly Run[];
  readonly pending = new Set<Run>();
  /** How many of the other runs have a result. */
  readonly reused: number = 0;
  /** The runs that this build has not made, but another has. */
  private readonly older = new Map<Run, OlderRun>();

  constructor(
    plan: Plan,
    private readonly folder: { readonly journal: Journal; readonly dir?: string },
    private readonly options: ReuseOptions & { readonly shard?: Shard },
  ) {
    const { journal, dir } = folder;
    const { redo, reuseOlder, shard } = options;
    if (redo && reuseOlder) throw new InputError('--redo makes every run again, so --reuse-older would keep none');
    const olderRuns = new OlderRuns(plan, journal, dir);
    this.runs = runsOf(plan, shard);
    for (const run of this.runs) {
      const entry = journal.latest(run.digest);
      const isOpen = !entry || entry.older || (entry.pending && !entry.round);
      const older = isOpen && !redo ? olderRuns.find(run) : undefined;
      if (older) this.older.set(run, older);
      const isDone = older ? reuseOlder : !redo && !isOpen && !entry.pending && entry.failed === undefined;
      if (!isDone) this.pending.add(run);
      else if (older ?? entry?.outcome) this.reused++;
    }
  }

  /** Says what becomes of the runs of other builds, if there are any. */
  describeOlder(): string | undefined {
    if (this.older.size === 0) return undefined;
    const runs = `${counted(this.older.size, 'run')} of another build`;
    const changes = [...new Set([...this.older.values()].flatMap((older) => older.changes))];
    const why = changes.length > 0 ? `the code of ${changes.join(', ')} has changed` : 'the code has changed';
    if (this.options.reuseOlder) return `${runs} will be kept, though ${why}`;
    const advice = 'The earlier results can be reported until then, and --reuse-older keeps them instead';
    return `${runs} will be made again, because ${why}. ${advice}`;
  }

  /** Puts the decisions in the journal, so that they hold for a command that resumes this one. */
  record(): void {
    const { journal } = this.folder;
    const round = journal.round + 1;
    if (this.options.redo)
      for (const { digest, design } of this.runs) journal.add({ digest, design, pending: 'redo', round });
    if (this.options.reuseOlder)
      for (const older of this.older.values()) for (const copy of older.copies()) journal.add(copy);
  }
}
