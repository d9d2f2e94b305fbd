import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';

/** Each node's copies in a line, as a doubly linked list. */
export class CopyQueue {
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  private before = new Int32Array(0);
  private after = new Int32Array(0);

  /** `nodeOf` lets it line up other things than copies. */
  constructor(
    protected readonly view: View,
    private readonly nodeOf = (copy: number): number => view.stores.nodeOf(copy),
  ) {
    this.heads = new Int32Array(view.nodes.count).fill(-1);
    this.tails = new Int32Array(view.nodes.count).fill(-1);
  }

  /** The copy that has stood in a node's line longest, or −1. */
  first(node: number): number {
    return this.heads[node];
  }

  /** The copy behind one in its line, or −1. */
  next(copy: number): number {
    return this.after[copy];
  }

  append(copy: number): void {
    if (copy >= this.after.length)
      [this.before, this.after] = [withRoom(this.before, copy), withRoom(this.after, copy)];
    const node = this.nodeOf(copy);
    const tail = this.tails[node];
    this.before[copy] = tail;
    this.after[copy] = -1;
    if (tail < 0) this.heads[node] = copy;
    else this.after[tail] = copy;
    this.tails[node] = copy;
  }

  remove(copy: number): void {
    const node = this.nodeOf(copy);
    const before = this.before[copy];
    const after = this.after[copy];
    if (before < 0) this.heads[node] = after;
    else this.after[before] = after;
    if (after < 0) this.tails[node] = before;
    else this.before[after] = before;
  }
}
