/** The hops that flooded Interests are making, first in, first out. Until it lands, such an Interest is these two numbers. */
export class Crossings {
  /** The sender and the receiver of each, side by side, from `head` up to `tail`. */
  ends = new Int32Array(256);
  head = 0;
  tail = 0;

  /** Makes sure that `count` more fit after `tail`. */
  makeRoom(count: number): void {
    if (this.tail + 2 * count > this.ends.length) this.moveToFront(count);
  }

  add(from: number, to: number): void {
    this.ends[this.tail++] = from;
    this.ends[this.tail++] = to;
  }

  private moveToFront(count: number): void {
    const waiting = this.ends.subarray(this.head, this.tail);
    const wanted = 4 * (waiting.length + 2 * count);
    if (wanted > this.ends.length) this.ends = new Int32Array(2 * wanted);
    this.ends.set(waiting);
    this.head = 0;
    this.tail = waiting.length;
  }
}
