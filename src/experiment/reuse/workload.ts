/** Which runs of a plan a command has to make, given what its folder knows. */
import { dirname, resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { counted } from '../../report/numbers.js';
import type { EntryOf } from '../folder/entry.js';
import type { Journal } from '../folder/journal.js';
import { digestNow } from '../identity/digest.js';
import type { Plan, Run } from '../plan/model.js';
import { assignShards, type Shard } from '../plan/shards.js';
import { OlderRuns, type OlderRun } from './older-runs.js';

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

/** What the journal has for a run. It is `stale` if a module that the run opened has changed since. */
type Standing = 'done' | 'skipped' | 'open' | 'stale' | OlderRun;

export class Workload {
  readonly runs: readonly Run[];
  readonly pending = new Set<Run>();
  /** How many of the other runs have a result. */
  readonly reused: number = 0;
  /** The runs that this build has not made, but another has. */
  private readonly older: OlderRun[] = [];
  /** The runs whose lines in the journal are to count no longer. */
  private readonly withdrawn: Run[] = [];
  private readonly journal: Journal;
  private readonly olderRuns: OlderRuns;
  private readonly digests = new Map<string, string | undefined>();

  constructor(
    private readonly plan: Plan,
    { journal, dir }: { readonly journal: Journal; readonly dir?: string },
    private readonly options: ReuseOptions & { readonly shard?: Shard },
  ) {
    const { redo, reuseOlder, shard } = options;
    if (redo && reuseOlder) throw new InputError('--redo makes every run again, so --reuse-older would keep none');
    this.journal = journal;
    this.olderRuns = new OlderRuns(plan, journal, dir);
    this.runs = runsOf(plan, shard);
    for (const run of this.runs) {
      const standing = redo ? 'stale' : this.standingOf(run);
      const isOlder = typeof standing === 'object';
      if (isOlder) this.older.push(standing);
      if (standing === 'stale') this.withdrawn.push(run);
      if (standing === 'done' || (isOlder && reuseOlder)) this.reused++;
      else if (standing !== 'skipped') this.pending.add(run);
    }
  }

  /** Says what becomes of the runs of other builds, if there are any. */
  describeOlder(): string | undefined {
    if (this.older.length === 0) return undefined;
    const runs = `${counted(this.older.length, 'run')} of another build`;
    const why = "waycache's code, one of its packages or Node has changed";
    if (this.options.reuseOlder) return `${runs} will be kept, though ${why}`;
    const advice = 'The earlier results can be reported until then, and --reuse-older keeps them instead';
    return `${runs} will be made again, because ${why}. ${advice}`;
  }

  /** Puts the decisions in the journal, so that they hold for a command that resumes this one. */
  record(): void {
    const { journal } = this;
    const round = journal.round + 1;
    for (const { digest, design } of this.withdrawn) journal.add({ kind: 'redo', digest, design, round });
    if (this.options.reuseOlder) for (const copy of this.older.flatMap(({ copies }) => copies)) journal.add(copy);
  }

  private standingOf(run: Run): Standing {
    const entry = this.journal.latest(run.digest);
    if (entry?.kind === 'done') {
      if (!this.holds(entry, run)) return 'stale';
      return entry.older ? { entry, copies: [] } : 'done';
    }
    if (entry?.kind === 'skipped' || (entry?.kind === 'failed' && this.plan.keepsFailures)) return 'skipped';
    // A run that has failed, or has been asked for again, is not one for another build to answer.
    if (entry?.kind === 'failed' || entry?.round) return 'open';
    const older = this.olderRuns.find(run);
    return older && this.holds(older.entry, run) ? older : 'open';
  }

  private holds({ alsoRead = [] }: EntryOf<'done'>, { schemes }: Run): boolean {
    return alsoRead.every(({ scheme, path, sha256 }) => {
      const file = resolve(dirname(schemes[scheme]?.spec ?? ''), path);
      if (!this.digests.has(file)) this.digests.set(file, digestNow(file));
      return this.digests.get(file) === sha256;
    });
  }
}
