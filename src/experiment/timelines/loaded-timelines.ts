/** Decides which timelines are in memory: the one in use, and as many built ahead as there is room for. */
import type { Warn } from '../../errors.js';
import { Settings } from '../../settings/settings.js';
import { collectGarbage, freeMemory } from '../pool/memory.js';
import type { Pool } from '../pool/pool.js';
import type { Built, Findings, TimelineSpec } from '../pool/protocol.js';
import { build, keepTimeline } from './build.js';
import { LoadedTimeline } from './loaded-timeline.js';

/** The least room for timelines that are built ahead, and the room for dropped ones, since freeing them takes new workers. */
const SPARE_BYTES = 192 * 2 ** 20;
/** Building a timeline takes up to twice its size, and other programs want memory too. */
const SHARE_OF_FREE_MEMORY = 1 / 8;
/** One timeline says nothing about the size of another that differs in these. */
const EXTENT_KEYS = ['Scenario.endTime', 'Trace.file', 'Trace.start', 'Trace.end', 'Trace.area', 'Trace.sample'];

function hasSameExtent(...specs: readonly [TimelineSpec, TimelineSpec]): boolean {
  const [a, b] = specs.map(({ settings }) => Settings.fromData(settings));
  return EXTENT_KEYS.every((key) => a.text(key) === b.text(key));
}

export class LoadedTimelines {
  private loaded: LoadedTimeline | undefined;
  private readonly ahead = new Map<string, Promise<Built | undefined>>();
  /** The loaded timeline, until the disk cache has it. */
  private unkept: Built | undefined;
  private largestBytes = 0;
  private droppedBytes = 0;

  constructor(
    private readonly warn: Warn,
    private readonly pool?: Pool,
  ) {}

  /** Keep no reference to it, or the next cannot take its memory. */
  get current(): LoadedTimeline {
    if (!this.loaded) throw new Error('no timeline is loaded');
    return this.loaded;
  }

  async load(spec: TimelineSpec): Promise<Findings> {
    this.drop();
    if (this.droppedBytes > SPARE_BYTES) await this.purge();
    this.pool?.start();
    const built = await this.obtain(spec);
    const { timeline, keysRead, warnings } = built;
    this.unkept = built.wasKept ? undefined : built;
    this.loaded = new LoadedTimeline(spec, timeline);
    this.largestBytes = Math.max(this.largestBytes, this.loaded.bytes);
    return { notes: this.loaded.facts(), keysRead, warnings };
  }

  /** Gives the disk cache what it lacks of the loaded timeline, and of what has been learnt on it. */
  async keep(): Promise<void> {
    const { unkept, current } = this;
    this.unkept = undefined;
    if (unkept) await keepTimeline(current.spec, unkept);
    await current.shared.keepLearnt();
  }

  /** Sets the workers to the timelines that come next, as far as they are likely to fit in the spare room. */
  buildAhead(upcoming: readonly TimelineSpec[]): void {
    const { pool, loaded } = this;
    if (!pool || pool.size < 2 || !loaded) return;
    const room = Math.max(SPARE_BYTES, SHARE_OF_FREE_MEMORY * freeMemory());
    for (const spec of upcoming.slice(0, Math.floor(room / this.largestBytes))) {
      if (!hasSameExtent(spec, loaded.spec)) return;
      if (!this.ahead.has(spec.digest)) this.ahead.set(spec.digest, pool.build(spec));
    }
  }

  /** One that failed in a worker is built again here, where its error keeps its type and its turn. */
  private async obtain(spec: TimelineSpec): Promise<Built> {
    const { digest } = spec;
    const built = await this.ahead.get(digest);
    this.ahead.delete(digest);
    return built ?? build(spec, this.warn);
  }

  private drop(): void {
    if (this.loaded) this.droppedBytes += this.loaded.bytes + this.loaded.shared.bytesSeen;
    this.loaded = this.unkept = undefined;
  }

  private async purge(): Promise<void> {
    await Promise.all(this.ahead.values());
    await this.pool?.stop();
    await collectGarbage();
    this.droppedBytes = 0;
  }
}
