/** Makes the runs of a plan that its journal lacks, one timeline after another. */
import { availableParallelism } from 'node:os';
import type { Warn } from '../errors.js';
import type { Ending } from './folder/entry.js';
import type { Journal } from './folder/journal.js';
import { describeValues, labelOf } from './folder/manifest.js';
import type { Plan, Run, TimelinePlan } from './plan/model.js';
import type { Shard } from './plan/shards.js';
import { refuseIdleKeys } from './pool/idle-keys.js';
import { SLOW_MS } from './pool/protocol.js';
import { RunQueue } from './pool/run-queue.js';
import { ProcessDeath } from './pool/runner-process.js';
import { Supervisor } from './pool/supervisor.js';
import { fitsWorker } from './pool/tasks.js';
import { Workload, type ReuseOptions } from './reuse/workload.js';

export interface Progress {
  /** Runs that have ended, with the `reused` ones that the journal already had. */
  readonly done: number;
  readonly reused: number;
  /** Falls when a timeline turns out not to support a scheme. */
  readonly total: number;
  /** Set while a plug-in takes more than a second to load. */
  readonly loading?: string;
  /** Set while a timeline is being built. */
  readonly building?: string;
  /** The runs that have been going for over a second, the longest first. While there are any, progress comes each second. */
  readonly running?: readonly { readonly label: string; readonly seconds: number }[];
}

export interface ExecuteOptions extends ReuseOptions {
  /** By default, one a core. */
  readonly workers?: number;
  /** A run that takes more seconds than this fails. */
  readonly runTimeout?: number;
  readonly shard?: Shard;
  readonly warn: Warn;
  readonly onProgress?: (progress: Progress) => void;
}

/** Where the runs are recorded: a folder, or a journal in memory. */
export interface Records {
  readonly journal: Journal;
  readonly dir?: string;
  begin?(): Promise<void>;
}

class Execution {
  private readonly journal: Journal;
  private readonly workload: Workload;
  private readonly workers: number;
  private readonly supervisor: Supervisor;
  private readonly queue: RunQueue;
  /** When each of the slow runs began. */
  private readonly slow = new Map<Run, number>();
  private progress: Progress;

  constructor(
    private readonly plan: Plan,
    private readonly records: Records,
    private readonly options: ExecuteOptions,
  ) {
    this.journal = records.journal;
    this.workload = new Workload(plan, records, options);
    const { reused, pending } = this.workload;
    const inWorkers = [...pending].filter(fitsWorker).length;
    this.progress = { done: reused, reused, total: reused + pending.size };
    this.workers = Math.min(options.workers ?? availableParallelism(), inWorkers);
    this.supervisor = new Supervisor(plan, {
      workers: this.workers,
      runTimeout: options.runTimeout,
      inProcess: inWorkers < pending.size,
      warn: options.warn,
      slow: (digest) => this.noteSlow(this.queue.running.get(digest)),
      onBuild: (timeline) => this.announce(timeline),
    });
    this.queue = new RunQueue(this.supervisor, this.workers, {
      warn: options.warn,
      ended: (run, ending) => this.record(run, ending),
      lost: () => this.slow.clear(),
    });
  }

  async complete(): Promise<void> {
    const { plan, workload, supervisor } = this;
    const timelines = plan.timelines.filter(({ runs }) => runs.some((run) => workload.pending.has(run)));
    const older = workload.describeOlder();
    if (older) this.options.warn(older);
    const ticker = setInterval(() => this.slow.size > 0 && this.advance({}), SLOW_MS);
    try {
      this.advance({});
      if (timelines.length > 0) await refuseIdleKeys(plan, timelines[0], supervisor);
      await this.records.begin?.();
      workload.record();
      this.journal.add({ kind: 'build', digest: plan.build.digest, version: plan.manifest.version });
      for (const [i, timeline] of timelines.entries())
        await this.perform(timeline, timelines.slice(i + 1, i + 1 + this.workers));
    } finally {
      clearInterval(ticker);
      // Runs that are cut short here have not failed.
      this.queue.close();
      await supervisor.stop();
    }
  }

  private async perform(timeline: TimelinePlan, upcoming: readonly TimelinePlan[]): Promise<void> {
    const { journal, workload } = this;
    const pending = (): Run[] => timeline.runs.filter((run) => workload.pending.has(run));
    try {
      const { notes, skipped } = await this.supervisor.prepare(timeline);
      for (const entry of notes) journal.add(entry);
      let { total } = this.progress;
      for (const run of pending().filter(({ digest }) => skipped.has(digest))) {
        journal.add({ kind: 'skipped', digest: run.digest, skipped: skipped.get(run.digest)! });
        workload.pending.delete(run);
        total--;
      }
      this.advance({ total });
      // One of these may be what ended the last command.
      const wasRunning = ({ digest }: Run): number => Number(journal.latest(digest)?.kind === 'running');
      await this.queue.make(
        timeline,
        pending().sort((a, b) => wasRunning(a) - wasRunning(b)),
        upcoming,
      );
    } catch (error) {
      if (!(error instanceof ProcessDeath)) throw error;
      await this.supervisor.stop();
      for (const run of pending()) this.record(run, { kind: 'failed', failed: error.message });
    }
  }

  private record(run: Run, ending: Ending): void {
    const { digest, design } = run;
    this.journal.add({ digest, design, build: this.plan.build.digest, ...ending });
    this.workload.pending.delete(run);
    this.slow.delete(run);
    this.advance({ done: this.progress.done + 1 });
  }

  private noteSlow(run: Run | undefined): void {
    if (!run) return;
    this.slow.set(run, performance.now() - SLOW_MS);
    this.journal.add({ kind: 'running', digest: run.digest, design: run.design });
    this.advance({});
  }

  private announce(timeline: TimelinePlan): void {
    const { timelines } = this.plan;
    const values = describeValues(timeline.varied).join(', ');
    const which = `timeline ${timelines.indexOf(timeline) + 1} of ${timelines.length}${values && ` (${values})`}`;
    this.options.onProgress?.({ ...this.progress, building: timelines.length > 1 ? which : 'the timeline' });
  }

  private advance(change: Partial<Progress>): void {
    this.progress = { ...this.progress, ...change };
    const now = performance.now();
    const running = [...this.slow].map(([{ row }, began]) => ({ label: labelOf(row), seconds: (now - began) / 1000 }));
    this.options.onProgress?.(running.length > 0 ? { ...this.progress, running } : this.progress);
  }
}

/** When this returns, the journal says how each run ended. */
export function execute(plan: Plan, records: Records, options: ExecuteOptions): Promise<void> {
  return new Execution(plan, records, options).complete();
}
