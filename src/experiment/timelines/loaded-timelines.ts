/** Decides which timelines are in memory: one large one, or a few small ones that the workers build ahead. */
import type { Warn } from '../../errors.js';
import type { TimelinePlan } from '../plan/model.js';
import build from '../pool/build.js';
import { collectGarbage } from '../pool/memory.js';
import type { Pool } from '../pool/pool.js';
import type { Built } from '../pool/protocol.js';
import { PreparedTimeline } from './prepared-timeline.js';

/** The room for timelines that are built ahead, and again for dropped ones, since freeing them takes new workers. */
const SPARE_BYTES = 192 * 2 ** 20;
/** One timeline says nothing about the size of another that differs in these. */
const EXTENT_KEYS = ['Scenario.endTime', 'Trace.file', 'Trace.start', 'Trace.end', 'Trace.area', 'Trace.sample'];

function hasSameExtent(a: TimelinePlan, b: TimelinePlan): boolean {
  return EXTENT_KEYS.every((key) => a.settings.text(key) === b.settings.text(key));
}

export class LoadedTimelines {
  private prepared: PreparedTimeline | undefined;
  private readonly ahead = new Map<TimelinePlan, Promise<Built | undefined>>();
  private largestBytes = 0;
  private droppedBytes = 0;

  constructor(
    private readonly warn: Warn,
    private readonly onBuild?: (timeline: TimelinePlan) => void,
    private readonly pool?: Pool,
  ) {}

  /** Lends the timeline to `use`, which must keep no reference to it, or the next cannot take its memory. */
  async use<T>(timeline: TimelinePlan, use: (prepared: PreparedTimeline) => T | Promise<T>): Promise<T> {
    if (this.prepared?.plan !== timeline) {
      this.drop();
      if (this.droppedBytes > SPARE_BYTES) await this.purge();
      this.onBuild?.(timeline);
      this.pool?.start();
      this.prepared = await PreparedTimeline.prepare(timeline, await this.obtain(timeline), this.warn);
      this.largestBytes = Math.max(this.largestBytes, this.prepared.bytes);
    }
    return use(this.prepared);
  }

  /** Sets the workers to the timelines that come next, as far as they are likely to fit in the spare room. */
  buildAhead(upcoming: readonly TimelinePlan[]): void {
    const { pool, prepared } = this;
    if (!pool || pool.size < 2 || !prepared) return;
    for (const timeline of upcoming.slice(0, Math.min(pool.size, Math.floor(SPARE_BYTES / this.largestBytes)))) {
      if (!hasSameExtent(timeline, prepared.plan)) return;
      if (!this.ahead.has(timeline)) this.ahead.set(timeline, pool.build(timeline.settings.toData()));
    }
  }

  /** One that failed in a worker is built again here, where its error keeps its type and its turn. */
  private async obtain(timeline: TimelinePlan): Promise<Built> {
    const built = await this.ahead.get(timeline);
    this.ahead.delete(timeline);
    return built ?? build(timeline.settings.toData(), this.warn);
  }

  private drop(): void {
    if (this.prepared) this.droppedBytes += this.prepared.bytes + this.prepared.shared.bytesSeen;
    this.prepared = undefined;
  }

  private async purge(): Promise<void> {
    await Promise.all(this.ahead.values());
    await this.pool?.stop();
    await collectGarbage();
    this.droppedBytes = 0;
  }
}
