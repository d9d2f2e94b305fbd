/**
 * The command's side of a runner. It starts one when it is needed and again after it has died, and lets no result
 * through unless the files behind it still held the bytes that were digested.
 */
import { InputError } from '../../errors.js';
import { checkPeriods } from '../../replay/timers.js';
import { inputFiles } from '../../scenario/index.js';
import { cacheLimit } from '../cache/folder.js';
import type { Ending, JournalEntry } from '../folder/entry.js';
import { FileChanged } from '../identity/digest.js';
import type { Plan, Run, TimelinePlan } from '../plan/model.js';
import { parameterNames } from '../plan/schemes.js';
import { descriptorsFor } from './descriptors.js';
import type { Findings, RunnerEvents, RunnerOptions } from './protocol.js';
import { ProcessDeath, RunnerProcess } from './runner-process.js';
import type { Runner } from './runner.js';
import { endingOf, fitsWorker, setupSpec, taskFor, timelineSpec } from './tasks.js';

/** A timeline that is built and checked, ready for its runs. */
export interface Prepared {
  readonly plan: TimelinePlan;
  /** The keys that the timeline, a setup or a scheme that can run has read. */
  readonly keysRead: Set<string>;
  /** What the journal should know of the timeline and of each setup. */
  readonly notes: JournalEntry[];
  /** Why a run cannot be made here, by its digest. */
  readonly skipped: Map<string, string>;
}

export interface SupervisorOptions extends RunnerOptions, RunnerEvents {
  /** Keeps the timeline in this process, for schemes that are objects. */
  readonly inProcess?: boolean;
  readonly onBuild?: (timeline: TimelinePlan) => void;
}

export class Supervisor {
  private runner: Runner | RunnerProcess | undefined;
  private loaded: TimelinePlan | undefined;
  private prepared: Prepared | undefined;
  /** For the timelines that the workers may have begun to build. */
  private readonly watches = new Map<TimelinePlan, () => void>();

  constructor(
    private readonly plan: Plan,
    private readonly options: SupervisorOptions,
  ) {}

  /** Throws whatever is wrong with any run on this timeline, before the first of them starts. */
  async prepare(timeline: TimelinePlan): Promise<Prepared> {
    if (this.prepared?.plan === timeline) return this.prepared;
    const prepared: Prepared = { plan: timeline, keysRead: new Set(), notes: [], skipped: new Map() };
    const note = (digest: string, { notes, keysRead, warnings }: Findings): void => {
      for (const message of warnings) this.options.warn(message);
      for (const name of keysRead) prepared.keysRead.add(name);
      prepared.notes.push({ kind: 'notes', digest, notes, warnings });
    };
    this.options.onBuild?.(timeline);
    note(timeline.digest, await this.load(timeline));
    await this.checkNeeds(prepared);
    for (const setup of new Set(timeline.runs.map((run) => run.setup))) {
      note(setup.digest, await this.guarded(setup.files, () => this.calls.check(setupSpec(setup))));
    }
    return (this.prepared = prepared);
  }

  async buildAhead(upcoming: readonly TimelinePlan[]): Promise<void> {
    for (const next of upcoming) this.watches.set(next, this.watches.get(next) ?? this.plan.files.watch(next.files));
    if (upcoming.length > 0) await this.calls.buildAhead(upcoming.map((next) => timelineSpec(this.plan, next)));
  }

  /** After the runner has died, its timeline has to be built again. */
  async ensureLoaded(timeline: TimelinePlan): Promise<void> {
    if (this.loaded !== timeline) await this.load(timeline);
  }

  /** Makes a run on the loaded timeline. Rejects with a `ProcessDeath` if the runner dies meanwhile. */
  run(run: Run): Promise<Ending> {
    const task = taskFor(run);
    return this.guarded(run.files, async () => {
      const schemes = run.schemes.map(({ scheme }) => scheme);
      if (!fitsWorker(run)) return (this.runner as Runner).runHere(task, schemes);
      const result = await this.calls.run(task);
      this.plan.build.confirm();
      if (result.hasLearnt) await this.calls.keep();
      return endingOf(run, result);
    });
  }

  /** The next timeline or run gets a new runner. */
  async stop(): Promise<void> {
    const { runner } = this;
    this.runner = this.loaded = undefined;
    this.watches.clear();
    await runner?.stop();
  }

  /** It gets a second try, since the runner may have died of something else, or a file may merely have been saved again. */
  private async load(timeline: TimelinePlan, isLastTry = false): Promise<Findings> {
    const { files, build } = this.plan;
    const confirm = this.watches.get(timeline) ?? files.watch(timeline.files);
    this.watches.delete(timeline);
    this.runner ??= await this.start();
    try {
      const findings = await this.calls.load(timelineSpec(this.plan, timeline)).finally(confirm);
      // A folder may have gained a file.
      const digested = new Set(timeline.files);
      const added = inputFiles(timeline.settings).find((file) => !digested.has(file));
      if (added !== undefined) throw new FileChanged(added);
      build.confirm();
      await this.calls.keep();
      this.loaded = timeline;
      return findings;
    } catch (error) {
      if (isLastTry || !(error instanceof ProcessDeath || error instanceof FileChanged)) throw error;
      await this.stop();
      return this.load(timeline, true);
    }
  }

  private async checkNeeds({ plan, skipped, keysRead }: Prepared): Promise<void> {
    const schemes = [...new Set(plan.runs.flatMap((run) => run.schemes.map(({ scheme }) => scheme)))];
    const unmet = await this.calls.unmetNeeds(schemes.map(({ name, needs }) => ({ name, needs })));
    const seconds = await this.calls.seconds();
    for (const run of plan.runs) {
      for (const { scheme, required } of run.schemes) {
        checkPeriods(scheme, run.settings, seconds);
        const need = unmet[schemes.indexOf(scheme)];
        if (need && required) throw new InputError(need);
        if (need && !skipped.has(run.digest)) skipped.set(run.digest, `skipped: ${need}`);
      }
    }
    for (const reason of new Set(skipped.values())) this.options.warn(reason);
    for (const name of parameterNames(plan.runs.filter(({ digest }) => !skipped.has(digest)))) keysRead.add(name);
    // A router's parameter in the namespace `Group` can be set for one group too.
    for (const name of parameterNames(plan.runs).filter((key) => key.startsWith('Group.'))) {
      for (const key of this.plan.mustMatter) if (key.replace(/^Group\d+/, 'Group') === name) keysRead.add(key);
    }
  }

  /** A change also explains an error, such as a file that is half written. */
  private async guarded<T>(files: readonly string[], work: () => Promise<T>): Promise<T> {
    const confirm = this.plan.files.watch(files);
    return work().finally(confirm);
  }

  private async start(): Promise<Runner | RunnerProcess> {
    const { workers, runTimeout, inProcess, warn, slow } = this.options;
    // A faulty limit is refused here, where its message reaches the user.
    cacheLimit();
    if (inProcess) return new (await import('./runner.js')).Runner({ workers, runTimeout }, { warn, slow });
    return new RunnerProcess({ workers, runTimeout }, { warn, slow }, await descriptorsFor(this.plan.files));
  }

  private get calls(): Runner | RunnerProcess['calls'] {
    const { runner } = this;
    if (!runner) throw new ProcessDeath('was stopped');
    return runner instanceof RunnerProcess ? runner.calls : runner;
  }
}
