/** Hands runs to the workers. When their process dies, it finds the run that is to blame by making each one alone. */
import type { Warn } from '../../errors.js';
import { counted } from '../../report/numbers.js';
import type { Ending } from '../folder/entry.js';
import type { Run, TimelinePlan } from '../plan/model.js';
import { ProcessDeath } from './runner-process.js';
import type { Supervisor } from './supervisor.js';
import { fitsWorker } from './tasks.js';

interface Listener {
  readonly warn: Warn;
  readonly ended: (run: Run, ending: Ending) => void;
  /** The runs in progress have died with their process. */
  readonly lost: () => void;
}

function schemesIn({ row }: Run): string {
  return JSON.stringify([row.strategy, row.replacement]);
}

export class RunQueue {
  /** The runs that the workers have been given, by digest. */
  readonly running = new Map<string, Run>();
  /** Schemes that have brought the process down. Their runs come last and alone, so that they cost no other run. */
  private readonly fatal = new Set<string>();
  private isClosed = false;

  constructor(
    private readonly supervisor: Supervisor,
    private readonly workers: number,
    private readonly listener: Listener,
  ) {}

  /** Rejects with a `ProcessDeath` only if the timeline cannot be built. */
  async make(timeline: TimelinePlan, runs: readonly Run[], upcoming: readonly TimelinePlan[]): Promise<void> {
    const alone: Run[] = [];
    const queue = runs.values();
    const next = (): Run | undefined => {
      for (const run of queue) {
        if (fitsWorker(run) && !this.fatal.has(schemesIn(run))) return run;
        alone.push(run);
      }
      return undefined;
    };
    // A death here shows again in the first run.
    await this.supervisor.buildAhead(upcoming).catch((error: unknown) => this.deathIn(error));
    for (let death; (death = await this.makeTogether(timeline, next));) {
      const suspects = await this.recover();
      const again = `the ${counted(suspects.length, 'run')} that it held will be made again, each alone`;
      this.listener.warn(`the process that makes the runs ${death.how}; ${again}`);
      for (const run of suspects) await this.makeAlone(timeline, run);
    }
    for (const run of alone) await this.makeAlone(timeline, run);
  }

  close(): void {
    this.isClosed = true;
  }

  private async makeTogether(timeline: TimelinePlan, next: () => Run | undefined): Promise<ProcessDeath | undefined> {
    let death: ProcessDeath | undefined;
    const lane = async (run: Run | undefined): Promise<void> => {
      for (; run; run = death || this.isClosed ? undefined : next()) death = (await this.attempt(run)) ?? death;
    };
    // One lane more than workers keeps a run ready for whichever is free first.
    const firsts = Array.from({ length: this.workers + 1 }, next);
    if (firsts[0]) await this.supervisor.ensureLoaded(timeline);
    await Promise.all(firsts.map(lane));
    return death;
  }

  private async makeAlone(timeline: TimelinePlan, run: Run): Promise<void> {
    await this.supervisor.ensureLoaded(timeline);
    const death = await this.attempt(run);
    if (!death) return;
    await this.recover();
    this.fatal.add(schemesIn(run));
    this.listener.ended(run, { kind: 'failed', failed: `its process ${death.how}` });
  }

  private async attempt(run: Run): Promise<ProcessDeath | undefined> {
    this.running.set(run.digest, run);
    try {
      const ending = await this.supervisor.run(run);
      this.running.delete(run.digest);
      if (!this.isClosed) this.listener.ended(run, ending);
      return undefined;
    } catch (error) {
      return this.deathIn(error);
    }
  }

  private deathIn(error: unknown): ProcessDeath {
    if (error instanceof ProcessDeath) return error;
    this.close();
    throw error;
  }

  /** Returns the runs that were lost. */
  private async recover(): Promise<Run[]> {
    const lost = [...this.running.values()];
    this.running.clear();
    this.listener.lost();
    await this.supervisor.stop();
    return lost;
  }
}
