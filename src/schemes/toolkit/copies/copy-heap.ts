import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';

const NO_COPIES = new Int32Array(0);

/** Each node's copies by priority, in a binary heap whose entries can be changed and removed. */
export class CopyHeap {
  private readonly heaps: Int32Array[];
  private readonly sizes: Int32Array;
  // Columns by copy. A copy that is in no heap has position −1.
  private position = new Int32Array(0);
  private priority = new Float64Array(0);
  private tie = new Float64Array(0);

  constructor(private readonly view: View) {
    this.heaps = Array.from({ length: view.nodes.count }, () => NO_COPIES);
    this.sizes = new Int32Array(view.nodes.count);
  }

  /** A node's copy of lowest priority, or −1. */
  lowest(node: number): number {
    return this.sizes[node] > 0 ? this.heaps[node][0] : -1;
  }

  priorityOf(copy: number): number {
    return this.priority[copy];
  }

  tieOf(copy: number): number {
    return this.tie[copy];
  }

  /** Adds a copy or moves it. Among equal priorities the lower `tie` goes first: by default, the less recently used. */
  set(copy: number, priority: number, tie = this.view.stores.lastUse(copy)): void {
    if (copy >= this.position.length) this.enlarge(copy);
    const node = this.view.stores.nodeOf(copy);
    this.priority[copy] = priority;
    this.tie[copy] = tie;
    if (this.position[copy] < 0) {
      this.position[copy] = this.sizes[node]++;
      this.heaps[node] = withRoom(this.heaps[node], this.position[copy]);
    }
    this.settle(node, copy, this.position[copy]);
  }

  remove(copy: number): void {
    const node = this.view.stores.nodeOf(copy);
    const last = this.heaps[node][--this.sizes[node]];
    if (last !== copy) this.settle(node, last, this.position[copy]);
    this.position[copy] = -1;
  }

  /** Puts a copy where it belongs, starting from the hole at `at`. */
  private settle(node: number, copy: number, at: number): void {
    const { position } = this;
    const heap = this.heaps[node];
    const size = this.sizes[node];
    while (at > 0 && this.precedes(copy, heap[(at - 1) >> 1])) {
      heap[at] = heap[(at - 1) >> 1];
      position[heap[at]] = at;
      at = (at - 1) >> 1;
    }
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], copy)) break;
      heap[at] = heap[child];
      position[heap[at]] = at;
      at = child;
    }
    heap[at] = copy;
    position[copy] = at;
  }

  private precedes(a: number, b: number): boolean {
    const { priority, tie } = this;
    return priority[a] < priority[b] || (priority[a] === priority[b] && tie[a] < tie[b]);
  }

  private enlarge(copy: number): void {
    this.position = withRoom(this.position, copy).fill(-1, this.position.length);
    this.priority = withRoom(this.priority, copy);
    this.tie = withRoom(this.tie, copy);
  }
}
