/**
 * Holds one timeline at a time and makes runs on it. Its methods take and give JSON, so that it can live in a process
 * of its own (runner-process.ts). It writes no file: what is journalled is for the command to decide.
 */
import type { RoutingSetup } from '../../one/replay/setup.js';
import type { Replacement, Scheme, Strategy } from '../../plugin/define.js';
import type { Router } from '../../plugin/router.js';
import type { ReplayConfig } from '../../replay/model.js';
import { unmetNeed } from '../../replay/needs.js';
import { Settings } from '../../settings/settings.js';
import { unpack } from '../../timeline/share.js';
import type { Ending } from '../folder/entry.js';
import { checkHostLists } from '../timelines/host-lists.js';
import { LoadedTimelines } from '../timelines/loaded-timelines.js';
import { describeFailure } from './failure.js';
import { Pool } from './pool.js';
import type { Findings, Order, RunnerEvents, RunnerOptions, Task, TaskResult } from './protocol.js';

function setupOf({ setup, settings, routed }: Task): Order {
  return { digest: setup, settings, routed };
}

export class Runner {
  private readonly pool: Pool;
  private readonly timelines: LoadedTimelines;

  constructor(options: RunnerOptions, events: RunnerEvents) {
    this.pool = new Pool(options, events.slow);
    this.timelines = new LoadedTimelines(events.warn, options.workers > 0 ? this.pool : undefined);
  }

  /** Makes this the timeline that the other methods work on. */
  load(timeline: Order): Promise<Findings> {
    return this.timelines.load(timeline);
  }

  /** Call it once the inputs and the code are known to be those that were digested. */
  keep(): Promise<void> {
    return this.timelines.keep();
  }

  buildAhead(upcoming: readonly Order[]): void {
    this.timelines.buildAhead(upcoming);
  }

  /** Throws whatever is wrong with the replay's settings. */
  check(setup: Order): Promise<Findings> {
    return this.timelines.current.check(setup);
  }

  /** Throws if a setup names a host that the timeline lacks. `end` stands in for the end of one that was cut short. */
  async checkHosts(setup: Order, end?: number): Promise<void> {
    if (setup.routed) return;
    const { timeline } = this.timelines.current;
    await checkHostLists({ ...timeline, end: end ?? timeline.end }, Settings.fromData(setup.settings));
  }

  /** For each scheme, why it cannot run here, or else an empty text. */
  unmetNeeds(schemes: readonly Pick<Scheme, 'name' | 'needs'>[]): string[] {
    return schemes.map((scheme) => unmetNeed(scheme, this.timelines.current.timeline) ?? '');
  }

  async run(task: Task): Promise<TaskResult> {
    const { current } = this.timelines;
    const config = await current.config(setupOf(task));
    const result = await this.pool.run(task, { timeline: current.packed, config, shared: current.shared });
    return { ...result, hasLearnt: current.shared.learnt.size > 0 };
  }

  /** For schemes that are objects, which no other thread can be given. */
  async runHere(task: Task, strategy: Strategy | Router, replacement?: Replacement): Promise<Ending> {
    const { replay } = await import('../../replay/replay.js');
    const { current } = this.timelines;
    const { scope, seed } = task;
    const shared = { get: <T>(key: string, compute: () => T) => current.shared.get(scope + key, compute) };
    const config = unpack(await current.config(setupOf(task)));
    const settings = Settings.fromData(task.settings);
    try {
      const run = { timeline: current.timeline, settings, seed };
      if (task.routed) {
        const { routeToOutcome } = await import('./route.js');
        return { outcome: await routeToOutcome({ ...run, setup: config as RoutingSetup, router: strategy as Router }) };
      }
      return {
        outcome: replay({
          ...run,
          config: config as ReplayConfig,
          shared,
          strategy: strategy as Strategy,
          replacement,
        }),
      };
    } catch (error) {
      return { failed: describeFailure(error) };
    }
  }

  stop(): Promise<void> {
    return this.pool.stop();
  }
}
