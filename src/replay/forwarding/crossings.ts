import { withRoom } from '../../util/grow.js';

/** The hops that flooded Interests are making, first in, first out. Until it lands, such an Interest is these two numbers. */
export class Crossings {
  // Columns, of which the entries from `head` up to `tail` are in use.
  from = new Int32Array(256);
  to = new Int32Array(256);
  head = 0;
  tail = 0;

  /** Makes sure that `count` more fit after `tail`, which may move all entries. */
  makeRoom(count: number): void {
    if (this.tail + count > this.to.length) this.moveToFront(count);
  }

  private moveToFront(count: number): void {
    const { head, tail } = this;
    const room = 4 * (tail - head + count);
    this.from = withRoom(this.from, room).copyWithin(0, head, tail);
    this.to = withRoom(this.to, room).copyWithin(0, head, tail);
    this.head = 0;
    this.tail = tail - head;
  }
}
