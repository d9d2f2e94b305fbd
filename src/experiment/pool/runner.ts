/**
 * Holds one timeline at a time and makes runs on it. Its methods take and give JSON, so that it can live in a process
 * of its own (runner-process.ts). It writes no file: what is journalled is for the command to decide.
 */
import type { Scheme } from '../../plugin/define.js';
import { unmetNeed } from '../../replay/needs.js';
import { Settings } from '../../settings/settings.js';
import { describeFailure } from '../../simulation/failure.js';
import { simulationOf } from '../../simulation/kinds.js';
import { unpack } from '../../timeline/share.js';
import type { Ending } from '../folder/entry.js';
import { LoadedTimelines } from '../timelines/loaded-timelines.js';
import { Pool } from './pool.js';
import type { Findings, RunnerEvents, RunnerOptions, SetupSpec, Task, TaskResult, TimelineSpec } from './protocol.js';

export class Runner {
  private readonly pool: Pool;
  private readonly timelines: LoadedTimelines;

  constructor(options: RunnerOptions, events: RunnerEvents) {
    this.pool = new Pool(options, events.slow);
    this.timelines = new LoadedTimelines(events.warn, options.workers > 0 ? this.pool : undefined);
  }

  /** Makes this the timeline that the other methods work on. */
  load(timeline: TimelineSpec): Promise<Findings> {
    return this.timelines.load(timeline);
  }

  /** Call it once the inputs and the code are known to be those that were digested. */
  keep(): Promise<void> {
    return this.timelines.keep();
  }

  buildAhead(upcoming: readonly TimelineSpec[]): void {
    this.timelines.buildAhead(upcoming);
  }

  /** Throws whatever is wrong with a setup's settings. */
  check(setup: SetupSpec): Promise<Findings> {
    return this.timelines.current.check(setup);
  }

  /** For each scheme, why it cannot run here, or else an empty text. */
  unmetNeeds(schemes: readonly Pick<Scheme, 'name' | 'needs'>[]): string[] {
    return schemes.map((scheme) => unmetNeed(scheme, this.timelines.current.timeline) ?? '');
  }

  /** How long the trace lasts. */
  seconds(): number {
    const { start, end } = this.timelines.current.timeline;
    return end - start;
  }

  async run(task: Task): Promise<TaskResult> {
    const { current } = this.timelines;
    const setup = await current.setup(task.setup);
    const result = await this.pool.run(task, { timeline: current.packed, setup, shared: current.shared });
    return { ...result, hasLearnt: current.shared.learnt.size > 0 };
  }

  /** For schemes that are objects, which no other thread can be given. */
  async runHere(task: Task, schemes: readonly Scheme[]): Promise<Ending> {
    const { current } = this.timelines;
    const { scope, seed } = task;
    const simulation = await simulationOf(task.setup.simulation);
    const shared = { get: <T>(key: string, compute: () => T) => current.shared.get(scope + key, compute) };
    const setup = unpack(await current.setup(task.setup));
    const settings = Settings.fromData(task.setup.settings);
    try {
      const outcome = await simulation.run({ timeline: current.timeline, setup, settings, schemes, seed, shared });
      return { kind: 'done', outcome };
    } catch (error) {
      return { kind: 'failed', failed: describeFailure(error) };
    }
  }

  stop(): Promise<void> {
    return this.pool.stop();
  }
}
