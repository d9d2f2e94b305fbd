import type { Message } from '../../plugin/router.js';
import { shuffleWithSeed } from '../java/random.js';

export type QueueMode = 'random' | 'fifo';

/** The two queue modes: a shuffle that is seeded afresh by the whole-second clock, or first in, first out. */
export class QueueOrder {
  private indexes = new Int32Array(64);
  private places = new Int32Array(64);

  of<T>(items: readonly T[], messageOf: (item: T) => Message, mode: QueueMode, now: number): readonly T[] {
    if (items.length < 2) return items;
    if (mode === 'fifo') return items.toSorted((a, b) => messageOf(a).receivedAt - messageOf(b).receivedAt);
    if (this.indexes.length < items.length)
      [this.indexes, this.places] = [0, 1].map(() => new Int32Array(2 * items.length));
    const { indexes } = this;
    for (let i = 0; i < items.length; i++) indexes[i] = i;
    shuffleWithSeed(indexes, items.length, Math.round(now), this.places);
    const shuffled = items.slice();
    for (let i = 0; i < items.length; i++) shuffled[i] = items[indexes[i]];
    return shuffled;
  }
}
