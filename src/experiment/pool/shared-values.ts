/** What schemes compute once for all the runs on a timeline: centralities, trained predictors, hot regions. */
import { pack, unpack, type Packed } from '../../timeline/share.js';
import { recall, remember } from '../cache/entries.js';
import { bytesOf } from './memory.js';
import { Recent } from './recent.js';

const KEPT_BYTES = 512 * 2 ** 20;

type Value = Packed<unknown>;
/** Receives the value, or nothing as a sign to compute it. */
type Answer = (value: Value | undefined) => void;

interface Asker {
  readonly owner: object;
  readonly answer: Answer;
  /** Its name in the disk cache, if it may be kept there. */
  readonly keptAs?: string;
}

export class SharedValues {
  /** The bytes that have passed through, kept or not. */
  bytesSeen = 0;
  private readonly values = new Recent<Value>(KEPT_BYTES);
  /** For each value in the making: who computes it, then who waits for it. */
  private readonly queues = new Map<string, Asker[]>();
  /** What was computed here and has yet to reach the disk cache. */
  readonly learnt = new Map<string, Value>();

  request(key: string, asker: Asker): void {
    const value = this.values.get(key);
    const queue = this.queues.get(key);
    if (value) return asker.answer(value);
    if (queue) return void queue.push(asker);
    this.queues.set(key, [asker]);
    if (asker.keptAs) void this.tryDisk(key, asker, asker.keptAs);
    else asker.answer(undefined);
  }

  /** Ends the turn of the one who computes a value. If that gave none, the next in line has to try. */
  settle(key: string, value: Value | undefined, isNew = true): void {
    const [first, ...waiting] = this.queues.get(key) ?? [];
    this.queues.delete(key);
    if (value) this.keep(key, value);
    if (value && isNew && first?.keptAs) this.learnt.set(first.keptAs, value);
    for (const asker of waiting) this.request(key, asker);
  }

  /** Call it once the code that computed them is known not to have changed. */
  async keepLearnt(): Promise<void> {
    const learnt = [...this.learnt];
    this.learnt.clear();
    for (const [keptAs, value] of learnt) await remember(keptAs, unpack(value));
  }

  private async tryDisk(key: string, asker: Asker, keptAs: string): Promise<void> {
    const kept = await recall(keptAs);
    // Its run may have ended meanwhile.
    if (this.queues.get(key)?.[0] !== asker) return;
    const value = kept === undefined ? undefined : pack(kept);
    asker.answer(value);
    if (value) this.settle(key, value, false);
  }

  /** Called when a run ends in any way, so that nobody waits for a worker that has died. */
  abandon(owner: object): void {
    for (const [key, queue] of [...this.queues]) {
      const [computing, ...waiting] = queue;
      this.queues.set(key, [computing, ...waiting.filter((asker) => asker.owner !== owner)]);
      if (computing.owner === owner) this.settle(key, undefined);
    }
  }

  /** For a run in this thread, which cannot wait for a worker. */
  get<T>(key: string, compute: () => T): T {
    const value = this.values.get(key) ?? this.keep(key, pack(compute()));
    return unpack(value as Packed<T>);
  }

  private keep(key: string, value: Value): Value {
    const bytes = bytesOf(value);
    this.bytesSeen += bytes;
    this.values.set(key, value, bytes);
    return value;
  }
}
