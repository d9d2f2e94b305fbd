/** The lists that S3-FIFO and ARC are made of. Each node has its own, and their lengths are in bytes. */
import type { View } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';
import { CopyQueue } from '../toolkit/copies/copy-queue.js';

/** Copies that are in the store, oldest first. */
export class SizedQueue extends CopyQueue {
  readonly bytes = new Float64Array(this.view.nodes.count);
  private isIn = new Uint8Array(0);

  has(copy: number): boolean {
    return copy < this.isIn.length && this.isIn[copy] === 1;
  }

  override append(copy: number): void {
    super.append(copy);
    this.isIn = withRoom(this.isIn, copy);
    this.account(copy, 1);
  }

  /** Does nothing for a copy that is not in it. */
  override remove(copy: number): void {
    if (!this.has(copy)) return;
    super.remove(copy);
    this.account(copy, -1);
  }

  private account(copy: number, sign: number): void {
    const { stores, catalogue } = this.view;
    this.isIn[copy] += sign;
    this.bytes[stores.nodeOf(copy)] += sign * catalogue.size(stores.itemOf(copy));
  }
}

/** The names of items that were evicted, oldest first. */
export class GhostQueue {
  readonly bytes: Float64Array;
  private readonly ghosts = new PairIndex();
  private readonly queue: CopyQueue;
  private node = new Int32Array(0);
  private item = new Int32Array(0);
  private readonly free: number[] = [];

  constructor(private readonly view: View) {
    this.bytes = new Float64Array(view.nodes.count);
    this.queue = new CopyQueue(view, (ghost) => this.node[ghost]);
  }

  append(node: number, item: number): void {
    const ghost = this.free.pop() ?? this.ghosts.size;
    this.node = withRoom(this.node, ghost);
    this.item = withRoom(this.item, ghost);
    this.node[ghost] = node;
    this.item[ghost] = item;
    this.ghosts.set(node, item, ghost);
    this.queue.append(ghost);
    this.bytes[node] += this.view.catalogue.size(item);
  }

  /** Returns whether the item was there. */
  remove(node: number, item: number): boolean {
    const ghost = this.ghosts.get(node, item);
    if (ghost < 0) return false;
    this.ghosts.delete(node, item);
    this.queue.remove(ghost);
    this.free.push(ghost);
    this.bytes[node] -= this.view.catalogue.size(item);
    return true;
  }

  /** Forgets the oldest until no more than `bytes` are left. */
  trim(node: number, bytes: number): void {
    while (this.bytes[node] > Math.max(0, bytes)) this.remove(node, this.item[this.queue.first(node)]);
  }
}
