import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';

/** n_v(c): how many requests for each item a node has issued or received. Takes room only for the pairs that occur. */
export class RequestCounts {
  private readonly counts = new PairIndex();
  private highest = new Int32Array(0);

  /** Counts one more, and returns the new count. */
  add(node: number, item: number): number {
    const count = this.counts.increment(node, item);
    this.highest = withRoom(this.highest, node);
    if (count > this.highest[node]) this.highest[node] = count;
    return count;
  }

  of(node: number, item: number): number {
    return Math.max(0, this.counts.get(node, item));
  }

  /** The count of the item that a node has been asked for most. */
  most(node: number): number {
    return node < this.highest.length ? this.highest[node] : 0;
  }
}
