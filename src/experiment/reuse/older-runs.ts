/** Finds, for a run that this build has not made, the same run as another build of waycache made it. */
import type { EntryOf, JournalEntry } from '../folder/entry.js';
import type { Journal } from '../folder/journal.js';
import type { PlannedRow } from '../folder/manifest.js';
import { underBuild } from '../identity/build.js';
import type { Plan, Run } from '../plan/model.js';
import { releasedPlans, type ReleasedPlan } from './released-plans.js';

export interface OlderRun {
  readonly entry: EntryOf<'done'>;
  /** Its lines in the journal, under this build's digests. */
  readonly copies: readonly JournalEntry[];
}

export class OlderRuns {
  private readonly byDesign = new Map<string, JournalEntry>();
  private readonly released: readonly ReleasedPlan[];

  constructor(
    plan: Plan,
    private readonly journal: Journal,
    dir?: string,
  ) {
    this.released = dir === undefined ? [] : releasedPlans(dir, plan);
    for (const entry of journal.values()) {
      const { design, kind, older, round = 0 } = entry;
      // What was asked for again under one build is not to be trusted under the next.
      if (design === undefined || older || (kind !== 'done' && round === 0)) continue;
      if (round >= (this.byDesign.get(design)?.round ?? 0)) this.byDesign.set(design, entry);
    }
  }

  find(run: Run): OlderRun | undefined {
    const entry = this.byDesign.get(run.design);
    if (entry) {
      const { digest, build = '' } = entry;
      const [setup, timeline] = [run.setup, run.timeline].map(({ design }) => underBuild(build, design));
      return this.found(run, { run: digest, setup, timeline }, build);
    }
    for (const plan of this.released) {
      const row = plan.rowOf(run);
      const older = row && this.found(run, row, plan.build.digest);
      if (older) return { ...older, copies: [plan.build, ...older.copies] };
    }
    return undefined;
  }

  private found(run: Run, there: Pick<PlannedRow, 'run' | 'setup' | 'timeline'>, build: string): OlderRun | undefined {
    const entry = this.journal.get(there.run, 'done');
    if (!entry) return undefined;
    const notes = (['timeline', 'setup'] as const).flatMap((part): JournalEntry[] => {
      const noted = this.journal.get(there[part], 'notes');
      return noted ? [{ ...noted, digest: run[part].digest, older: true }] : [];
    });
    const copy = { ...entry, digest: run.digest, design: run.design, build, older: true, round: undefined } as const;
    return { entry, copies: [...notes, copy] };
  }
}
