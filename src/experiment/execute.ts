/** Makes the runs of a plan that its journal lacks, one timeline after another. */
import { availableParallelism } from 'node:os';
import type { Warn } from '../errors.js';
import { unpack } from '../timeline/share.js';
import type { Folder } from './folder/folder.js';
import type { Ending, Journal } from './folder/journal.js';
import { describeValues } from './folder/manifest.js';
import { digestOf } from './plan/digest.js';
import type { Plan, Run, TimelinePlan } from './plan/model.js';
import { schemesOf } from './plan/schemes.js';
import { assignShards, type Shard } from './plan/shards.js';
import { describeFailure } from './pool/failure.js';
import { Pool } from './pool/pool.js';
import { refuseIdleKeys } from './timelines/idle-keys.js';
import { LoadedTimelines } from './timelines/loaded-timelines.js';
import type { PreparedTimeline } from './timelines/prepared-timeline.js';

export interface Progress {
  /** Runs that have ended, with the `reused` ones that the journal already had. */
  readonly done: number;
  readonly reused: number;
  /** Falls when a timeline turns out not to support a scheme. */
  readonly total: number;
  /** Set while a timeline is being built, which may block the thread. */
  readonly building?: string;
}

export interface ExecuteOptions {
  /** By default, one a core. */
  readonly workers?: number;
  readonly shard?: Shard;
  readonly warn: Warn;
  readonly onProgress?: (progress: Progress) => void;
}

/** The runs that a command is responsible for: all of them, or one shard's. */
export function runsOf({ manifest, timelines }: Plan, shard?: Shard): Run[] {
  const runs = timelines.flatMap((timeline) => timeline.runs);
  if (!shard) return runs;
  const shardOf = assignShards(manifest.rows, shard.count);
  return runs.filter(({ digest }) => shardOf.get(digest) === shard.index);
}

function fitsWorker(run: Run): boolean {
  return schemesOf(run).every(({ spec }) => spec !== undefined);
}

/** Two edits of one plug-in give their shared values the same names, so values are shared only within one source. */
function scopeOf(run: Run, prepared: PreparedTimeline): string {
  return digestOf([prepared.plan.digest, schemesOf(run).flatMap(({ source }) => source)]);
}

async function runInWorker(run: Run, prepared: PreparedTimeline, pool: Pool): Promise<Ending> {
  const task = {
    timeline: prepared.plan.digest,
    setup: run.setup.digest,
    settings: run.settings.toData(),
    strategy: run.strategy.spec as string,
    replacement: run.replacement?.spec,
    seed: run.seed,
    scope: scopeOf(run, prepared),
  };
  return pool.run(task, {
    timeline: prepared.packed,
    config: await prepared.config(run.setup),
    shared: prepared.shared,
  });
}

async function runHere(run: Run, prepared: PreparedTimeline): Promise<Ending> {
  const { replay } = await import('../replay/replay.js');
  const { setup, settings, strategy, replacement, seed } = run;
  const { timeline } = prepared;
  const scope = scopeOf(run, prepared);
  const shared = { get: <T>(key: string, compute: () => T) => prepared.shared.get(scope + key, compute) };
  const config = unpack(await prepared.config(setup));
  try {
    const schemes = { strategy: strategy.scheme, replacement: replacement?.scheme };
    return { outcome: replay({ timeline, config, settings, seed, shared, ...schemes }) };
  } catch (error) {
    return { failed: describeFailure(error) };
  }
}

class Execution {
  private readonly pending: ReadonlySet<Run>;
  private readonly pool: Pool;
  private readonly journal: Journal;
  private progress: Progress;
  private isOver = false;

  constructor(
    private readonly plan: Plan,
    private readonly folder: Folder,
    private readonly options: ExecuteOptions,
  ) {
    this.journal = folder.journal;
    const runs = runsOf(plan, options.shard);
    const pending = runs.filter(({ digest }) => !this.journal.isDone(digest));
    const reused = runs.filter(({ digest }) => this.journal.get(digest)?.outcome).length;
    this.pending = new Set(pending);
    this.progress = { done: reused, reused, total: reused + pending.length };
    this.pool = new Pool(Math.min(options.workers ?? availableParallelism(), pending.filter(fitsWorker).length));
  }

  async complete(): Promise<void> {
    const { plan, pool } = this;
    const timelines = plan.timelines.filter(({ runs }) => runs.some((run) => this.pending.has(run)));
    const announce = (timeline: TimelinePlan): void => this.announce(timeline);
    const loaded = new LoadedTimelines(this.options.warn, announce, pool.size > 0 ? pool : undefined);
    try {
      this.advance({});
      if (timelines.length > 0) await refuseIdleKeys(plan, timelines[0], loaded);
      await this.folder.begin();
      for (const [i, timeline] of timelines.entries()) {
        await loaded.use(timeline, (prepared) => {
          loaded.buildAhead(timelines.slice(i + 1));
          return this.perform(prepared);
        });
      }
    } finally {
      // Runs that are cut short here have not failed.
      this.isOver = true;
      await pool.stop();
    }
  }

  private async perform(prepared: PreparedTimeline): Promise<void> {
    for (const entry of prepared.notes) this.journal.add(entry);
    const runs: Run[] = [];
    let { total } = this.progress;
    for (const run of prepared.plan.runs.filter((candidate) => this.pending.has(candidate))) {
      const skipped = prepared.skipped.get(run.digest);
      if (skipped === undefined) runs.push(run);
      else this.journal.add({ digest: run.digest, skipped });
      if (skipped !== undefined) total--;
    }
    this.advance({ total });

    const queue = runs.filter(fitsWorker).values();
    const lane = async (): Promise<void> => {
      for (const run of queue) if (!this.isOver) this.record(run, await runInWorker(run, prepared, this.pool));
    };
    // One lane more than workers keeps a run ready for whichever is free first.
    await Promise.all(Array.from({ length: this.pool.size + 1 }, lane));
    for (const run of runs) if (!fitsWorker(run)) this.record(run, await runHere(run, prepared));
  }

  private record({ digest }: Run, ending: Ending): void {
    if (this.isOver) return;
    this.journal.add({ digest, ...ending });
    this.advance({ done: this.progress.done + 1 });
  }

  private announce(timeline: TimelinePlan): void {
    const { timelines } = this.plan;
    const values = describeValues(timeline.varied).join(', ');
    const which = `timeline ${timelines.indexOf(timeline) + 1} of ${timelines.length}${values && ` (${values})`}`;
    this.options.onProgress?.({ ...this.progress, building: timelines.length > 1 ? which : 'the timeline' });
  }

  private advance(change: Partial<Progress>): void {
    this.progress = { ...this.progress, ...change };
    this.options.onProgress?.(this.progress);
  }
}

/** When this returns, the folder's journal says how each run ended. */
export function execute(plan: Plan, folder: Folder, options: ExecuteOptions): Promise<void> {
  return new Execution(plan, folder, options).complete();
}
