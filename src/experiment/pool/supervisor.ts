/**
 * The command's side of a runner. It starts one when it is needed and again after it has died, and lets no result
 * through unless the files behind it still held the bytes that were digested.
 */
import { InputError } from '../../errors.js';
import { inputFiles } from '../../scenario/index.js';
import type { Ending, Entry } from '../folder/entry.js';
import { TOOLKIT } from '../plan/code.js';
import { cacheLimit } from '../cache/folder.js';
import { digestOf, FileChanged } from '../plan/digest.js';
import type { Plan, Run, Setup, TimelinePlan } from '../plan/model.js';
import { parameterNames, schemesOf } from '../plan/schemes.js';
import { descriptorsFor } from './descriptors.js';
import { orderFor, timelineOrder } from './orders.js';
import type { Findings, RunnerEvents, RunnerOptions, Task } from './protocol.js';
import { ProcessDeath, RunnerProcess, type Method } from './runner-process.js';
import type { Runner } from './runner.js';

/** A timeline that is built and checked, ready for its runs. */
export interface Prepared {
  readonly plan: TimelinePlan;
  /** The keys that the timeline, a setup or a scheme that can run has read. */
  readonly keysRead: Set<string>;
  /** What the journal should know of the timeline and of each setup. */
  readonly notes: Entry[];
  /** Why a run cannot be made here, by its digest. */
  readonly skipped: Map<string, string>;
}

export interface SupervisorOptions extends RunnerOptions, RunnerEvents {
  /** Keeps the timeline in this process, for schemes that are objects. */
  readonly inProcess?: boolean;
  readonly onBuild?: (timeline: TimelinePlan) => void;
}

export function fitsWorker(run: Run): boolean {
  return schemesOf(run).every(({ spec }) => spec !== undefined);
}

function taskFor(run: Run, timeline: TimelinePlan, { code }: Plan): Task {
  const [strategy, replacement] = schemesOf(run).map(({ spec = '', text }) => ({ spec, text }));
  const { digest, setup, settings, seed, files } = run;
  // Two edits of a plug-in, or two files that it may read, give their shared values the same names.
  const scope = digestOf([
    timeline.digest,
    schemesOf(run).flatMap(({ source }) => source),
    files.slice(setup.files.length),
  ]);
  const isBuiltIn = schemesOf(run).every(({ source }) => source.length === 0);
  return {
    digest,
    timeline: timeline.digest,
    setup: setup.digest,
    settings: settings.toData(),
    strategy,
    replacement,
    routed: setup.routed,
    seed,
    scope,
    // What a plug-in computes may hang on anything, so only the built-in schemes' is kept.
    learnsAs: isBuiltIn ? digestOf([code.replay, code.scheme(TOOLKIT)]) : undefined,
  };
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
      prepared.notes.push({ digest, notes, warnings });
    };
    this.options.onBuild?.(timeline);
    note(timeline.digest, await this.load(timeline));
    await this.checkNeeds(prepared);
    for (const setup of new Set(timeline.runs.map((run) => run.setup))) {
      note(setup.digest, await this.guarded(setup.files, () => this.call('check', orderFor(setup))));
    }
    return (this.prepared = prepared);
  }

  async checkHosts(timeline: TimelinePlan, setups: readonly Setup[], end?: number): Promise<void> {
    if (setups.length > 0) await this.ensureLoaded(timeline);
    for (const setup of setups) await this.call('checkHosts', orderFor(setup), ...(end === undefined ? [] : [end]));
  }

  async buildAhead(upcoming: readonly TimelinePlan[]): Promise<void> {
    for (const next of upcoming) this.watches.set(next, this.watches.get(next) ?? this.plan.files.watch(next.files));
    if (upcoming.length > 0)
      await this.call(
        'buildAhead',
        upcoming.map((next) => timelineOrder(this.plan, next)),
      );
  }

  /** After the runner has died, its timeline has to be built again. */
  async ensureLoaded(timeline: TimelinePlan): Promise<void> {
    if (this.loaded !== timeline) await this.load(timeline);
  }

  /** Makes a run on the loaded timeline. Rejects with a `ProcessDeath` if the runner dies meanwhile. */
  async run(run: Run, timeline: TimelinePlan): Promise<Ending> {
    const task = taskFor(run, timeline, this.plan);
    return this.guarded(run.files, async () => {
      if (!fitsWorker(run)) return (this.runner as Runner).runHere(task, run.strategy.scheme, run.replacement?.scheme);
      const { isFirst, hasLearnt, ...ending } = await this.call('run', task);
      if (isFirst || hasLearnt) this.plan.code.confirm();
      if (hasLearnt) await this.call('keep');
      return ending;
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
    const { files, code } = this.plan;
    const confirm = this.watches.get(timeline) ?? files.watch(timeline.files);
    this.watches.delete(timeline);
    this.runner ??= await this.start();
    try {
      const findings = await this.call('load', timelineOrder(this.plan, timeline)).finally(confirm);
      // A folder may have gained a file.
      const digested = new Set(timeline.files);
      const added = inputFiles(timeline.settings).find((file) => !digested.has(file));
      if (added !== undefined) throw new FileChanged(added);
      code.confirm();
      await this.call('keep');
      this.loaded = timeline;
      return findings;
    } catch (error) {
      if (isLastTry || !(error instanceof ProcessDeath || error instanceof FileChanged)) throw error;
      await this.stop();
      return this.load(timeline, true);
    }
  }

  private async checkNeeds({ plan, skipped, keysRead }: Prepared): Promise<void> {
    const schemes = [...new Set(plan.runs.flatMap(schemesOf).map(({ scheme }) => scheme))];
    const unmet = await this.call(
      'unmetNeeds',
      schemes.map(({ name, needs }) => ({ name, needs })),
    );
    for (const run of plan.runs) {
      for (const { scheme, required } of schemesOf(run)) {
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
  private guarded<T>(files: readonly string[], work: () => Promise<T>): Promise<T> {
    const confirm = this.plan.files.watch(files);
    return work().finally(confirm);
  }

  private async start(): Promise<Runner | RunnerProcess> {
    const { workers, runTimeout, inProcess } = this.options;
    // A faulty limit is refused here, where its message reaches the user.
    cacheLimit();
    if (inProcess) return new (await import('./runner.js')).Runner({ workers, runTimeout }, this.options);
    return new RunnerProcess({ workers, runTimeout }, this.options, await descriptorsFor(this.plan.files));
  }

  private async call<M extends Method>(
    method: M,
    ...args: Parameters<Runner[M]>
  ): Promise<Awaited<ReturnType<Runner[M]>>> {
    const { runner } = this;
    if (!runner) throw new ProcessDeath('was stopped');
    if (runner instanceof RunnerProcess) return runner.call(method, ...args);
    return (await (runner[method] as (...args: unknown[]) => unknown)(...args)) as Awaited<ReturnType<Runner[M]>>;
  }
}
