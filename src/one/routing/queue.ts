import type { Message } from '../../plugin/router.js';
import { shuffleWithSeed } from '../java/random.js';
import type { Moment } from '../radio/traffic.js';
import type { Copy } from './message.js';

export type QueueMode = 'random' | 'fifo';

/** Holds the scratch space for the shuffles of all hosts. */
export class Shuffler {
  private indexes = new Int32Array(64);
  private places = new Int32Array(64);

  shuffled<T>(items: readonly T[], seed: number): T[] {
    if (this.indexes.length < items.length)
      [this.indexes, this.places] = [0, 1].map(() => new Int32Array(2 * items.length));
    const { indexes } = this;
    for (let i = 0; i < items.length; i++) indexes[i] = i;
    shuffleWithSeed(indexes, items.length, seed, this.places);
    const shuffled = items.slice();
    for (let i = 0; i < items.length; i++) shuffled[i] = items[indexes[i]];
    return shuffled;
  }
}

const itself = (message: Message): Message => message;

/** The two queue modes: a shuffle that is seeded afresh by the whole-second clock, or first in, first out. */
export class SendQueue {
  /** The last list that was put in order. A host that sends small messages asks for the same one in step after step. */
  private given: readonly Message[] = [];
  private ordered: readonly Message[] = [];
  private second = 0;

  constructor(
    private readonly mode: QueueMode,
    private readonly moment: Moment,
    private readonly shuffler: Shuffler,
  ) {}

  order<T>(items: readonly T[], messageOf: (item: T) => Message): readonly T[] {
    if (items.length < 2) return items;
    if (this.mode === 'fifo') return items.toSorted((a, b) => messageOf(a).receivedAt - messageOf(b).receivedAt);
    return this.shuffler.shuffled(items, Math.round(this.moment.time));
  }

  /** `isFixed` says that the list is never changed in place. */
  orderMessages(messages: readonly Message[], isFixed: boolean): readonly Message[] {
    const second = this.mode === 'fifo' ? 0 : Math.round(this.moment.time);
    if (!isFixed || messages !== this.given || second !== this.second) this.ordered = this.order(messages, itself);
    this.given = messages;
    this.second = second;
    return this.ordered;
  }

  compare(one: Copy, other: Copy): number {
    return this.mode === 'fifo' ? one.receivedAt - other.receivedAt : one.lot - other.lot;
  }
}
