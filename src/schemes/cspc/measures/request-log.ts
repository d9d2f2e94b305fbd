/** The latest requests that each node has seen, in order. */
import { withRoom } from '../../../util/grow.js';

const EMPTY = new Int32Array(0);
/** Logs that come to no more than this in all are made whole at the start. */
const DENSE_ENTRIES = 2 ** 20;

export class RequestLog {
  private readonly rings: Int32Array[];
  /** If the logs are small, the rings are parts of this. A flood writes to all, and is faster for not visiting each. */
  private readonly whole: Int32Array | undefined;
  private readonly totals: Float64Array;
  /** Where each node's next request goes. */
  private readonly next: Int32Array;

  /** A node's log grows with what it sees, up to `length` requests. */
  constructor(
    nodes: number,
    readonly length: number,
  ) {
    const whole = (this.whole = nodes * length <= DENSE_ENTRIES ? new Int32Array(nodes * length) : undefined);
    this.rings = Array.from(
      { length: nodes },
      (_, node) => whole?.subarray(node * length, (node + 1) * length) ?? EMPTY,
    );
    this.totals = new Float64Array(nodes);
    this.next = new Int32Array(nodes);
  }

  add(node: number, item: number): void {
    const at = this.next[node];
    this.next[node] = at + 1 < this.length ? at + 1 : 0;
    this.totals[node]++;
    if (this.whole) this.whole[node * this.length + at] = item;
    else (this.rings[node] = withRoom(this.rings[node], at))[at] = item;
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
