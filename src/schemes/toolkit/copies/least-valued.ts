import type { Policy, View } from '../../../plugin/index.js';
import { CopyHeap } from './copy-heap.js';

/**
 * For a strategy's own policy: evicts the item of least value to the node, which may be the newcomer. Of equals, the
 * least recently used goes.
 */
export class LeastValued implements Policy {
  private readonly heap: CopyHeap;

  constructor(
    private readonly view: View,
    readonly worth: (node: number, item: number) => number,
  ) {
    this.heap = new CopyHeap(view);
  }

  onStore(copy: number): void {
    const { stores } = this.view;
    this.heap.set(copy, this.worth(stores.nodeOf(copy), stores.itemOf(copy)));
  }

  onHit(copy: number): void {
    this.onStore(copy);
  }

  onRemove(copy: number): void {
    this.heap.remove(copy);
  }

  victim(node: number): number {
    return this.heap.lowest(node);
  }

  /** Takes note of a change in an item's value to a node. */
  revalue(node: number, item: number): void {
    const copy = this.view.stores.find(node, item);
    if (copy >= 0 && this.heap.lowest(node) >= 0) this.onStore(copy);
  }

  hasRoom(node: number, item: number): boolean {
    const { stores, catalogue } = this.view;
    return stores.usedBytes(node) + catalogue.size(item) <= stores.capacity(node);
  }

  /** Whether storing an item would only end with its being refused. Asking first spares the store that work. */
  refuses(node: number, item: number): boolean {
    if (this.heap.lowest(node) < 0 || this.hasRoom(node, item)) return false;
    return this.worth(node, item) < this.floor(node) && !this.view.stores.holds(node, item);
  }

  /** The least value in a node's store. It is Infinity under another policy, so that only room makes a welcome. */
  floor(node: number): number {
    const lowest = this.heap.lowest(node);
    return lowest < 0 ? Infinity : this.heap.priorityOf(lowest);
  }

  /** Whether a node has room for an item, or holds one of less value. */
  welcomes(node: number, item: number): boolean {
    if (this.view.catalogue.isOrigin(node, item)) return false;
    return this.hasRoom(node, item) || this.worth(node, item) > this.floor(node);
  }
}
