/** What schemes compute once for all the runs on a timeline: centralities, trained predictors, hot regions. */
import { pack, unpack, type Packed } from '../../timeline/share.js';
import { bytesOf } from './memory.js';
import { Recent } from './recent.js';

const KEPT_BYTES = 512 * 2 ** 20;

type Value = Packed<unknown>;
/** Receives the value, or nothing as a sign to compute it. */
type Answer = (value: Value | undefined) => void;

interface Asker {
  readonly owner: object;
  readonly answer: Answer;
}

export class SharedValues {
  /** The bytes that have passed through, kept or not. */
  bytesSeen = 0;
  private readonly values = new Recent<Value>(KEPT_BYTES);
  /** For each value in the making: who computes it, then who waits for it. */
  private readonly queues = new Map<string, Asker[]>();

  request(key: string, owner: object, answer: Answer): void {
    const value = this.values.get(key);
    const queue = this.queues.get(key);
    if (value) return answer(value);
    if (queue) return void queue.push({ owner, answer });
    this.queues.set(key, [{ owner, answer }]);
    answer(undefined);
  }

  /** Ends the turn of the one who computes a value. If that gave none, the next in line has to try. */
  settle(key: string, value: Value | undefined): void {
    const waiting = this.queues.get(key)?.slice(1) ?? [];
    this.queues.delete(key);
    if (value) this.keep(key, value);
    for (const { owner, answer } of waiting) this.request(key, owner, answer);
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
