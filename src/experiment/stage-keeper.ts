/** Holds one timeline at a time. */
import type { Warn } from '../errors.js';
import { affectsTimeline } from '../scenario/index.js';
import type { Plan, TimelinePlan } from './plan/model.js';
import { varyFault } from './plan/vary.js';
import { bytesOf, collectGarbage } from './pool/memory.js';
import type { Pool } from './pool/pool.js';
import { Stage } from './stage.js';

/** Below this, what small timelines leave behind is cheaper to keep than new workers are to start. */
const PURGE_BYTES = 64 * 2 ** 20;

export class StageKeeper {
  private stage: Stage | undefined;
  private droppedBytes = 0;

  constructor(
    private readonly warn: Warn,
    private readonly onBuild?: (timeline: TimelinePlan) => void,
    private readonly pool?: Pool,
  ) {}

  /** Lends the stage to `use`, which must keep no reference to it, or the next cannot take its memory. */
  async use<T>(timeline: TimelinePlan, use: (stage: Stage) => T | Promise<T>): Promise<T> {
    if (this.stage?.plan !== timeline) {
      this.drop();
      if (this.droppedBytes > PURGE_BYTES) await this.purge();
      this.onBuild?.(timeline);
      this.pool?.start();
      this.stage = await Stage.prepare(timeline, this.warn);
    }
    return use(this.stage);
  }

  private drop(): void {
    if (this.stage) this.droppedBytes += bytesOf(this.stage.timeline) + this.stage.shared.bytesSeen;
    this.stage = undefined;
  }

  private async purge(): Promise<void> {
    await this.pool?.stop();
    await collectGarbage();
    this.droppedBytes = 0;
  }
}

/**
 * Refuses a varied key that nothing reads, such as a radio range for a trace of contacts. Nearly always `first` reads
 * them all. Otherwise the other timelines are tried, since another trace or movement model may read the key.
 */
export async function refuseIdleKeys(plan: Plan, first: TimelinePlan, keeper: StageKeeper): Promise<void> {
  let idle = plan.mustMatter;
  const tried: TimelinePlan[] = [];
  // Timelines that differ only in keys that go unread are the same timeline.
  const isLike = (a: TimelinePlan, b: TimelinePlan): boolean =>
    Object.keys(a.varied).every((key) => a.varied[key] === b.varied[key] || idle.includes(key));

  for (const timeline of [first, ...plan.timelines]) {
    if (tried.some((other) => isLike(timeline, other))) continue;
    idle = await keeper.use(timeline, ({ keysRead }) => idle.filter((key) => !keysRead.has(key)));
    if (idle.length === 0) return;
    tried.push(timeline);
  }
  const reader = affectsTimeline(idle[0]) ? 'the timeline is made without it' : 'no run reads it';
  throw varyFault(idle[0], `changes nothing in this scenario: ${reader}`);
}
