/** The latest requests that each node has seen, in order. */
import { withRoom } from '../../../util/grow.js';

const EMPTY = new Int32Array(0);

export class RequestLog {
  private readonly rings: Int32Array[];
  private readonly totals: Float64Array;
  /** Where each node's next request goes. */
  private readonly next: Int32Array;

  /** A node's log grows with what it sees, up to `length` requests. */
  constructor(
    nodes: number,
    readonly length: number,
  ) {
    this.rings = new Array<Int32Array>(nodes).fill(EMPTY);
    this.totals = new Float64Array(nodes);
    this.next = new Int32Array(nodes);
  }

  add(node: number, item: number): void {
    const at = this.next[node];
    this.next[node] = at + 1 < this.length ? at + 1 : 0;
    this.totals[node]++;
    if (at >= this.rings[node].length) this.rings[node] = withRoom(this.rings[node], at);
    this.rings[node][at] = item;
  }

  /** How many requests a node has ever seen. */
  seen(node: number): number {
    return this.totals[node];
  }

  /** The items asked for. A node's request number r, counted from 0, is at r % `length` until it is overwritten. */
  ring(node: number): Int32Array {
    return this.rings[node];
  }
}
