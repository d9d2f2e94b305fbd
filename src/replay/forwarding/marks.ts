import { lowestBit } from '../../util/bits.js';
import { withRoom } from '../../util/grow.js';

/** The node has had the request's Interest or Data, or one is on its way to it. */
export const REACHED = 0;
export const CARRIES_INTEREST = 1;
/** It has had the Data, or the Data is sure to come. */
export const SUPPLIED = 2;
export const HAS_DATA = 3;
export const CARRIES_DATA = 4;
const KINDS = 5;

export const DATA_FORTH = 1;
export const DATA_BACK = 2;
export const INTEREST_FORTH = 4;
export const INTEREST_BACK = 8;

/**
 * What each node knows of each live request, as bit sets over the requests' slots, so that a contact with nothing to
 * pass on costs a few word operations. Only nodes that some live request has reached have a row.
 */
export class Marks {
  listed = new Int32Array(32);
  private words = 1;
  /** Row 0 stays empty, for all nodes without one. */
  private bits = new Int32Array(64 * KINDS);
  private rows = 1;
  private readonly freeRows: Int32Array;
  private freeCount = 0;
  private readonly rowOf: Int32Array;
  private readonly requestsAt: Int32Array;

  constructor(nodeCount: number) {
    this.rowOf = new Int32Array(nodeCount);
    this.requestsAt = new Int32Array(nodeCount);
    this.freeRows = new Int32Array(nodeCount);
  }

  /** Call before marking anything for a slot. */
  makeRoomFor(slot: number): void {
    if (slot < this.words * 32) return;
    const rowLength = this.words * KINDS;
    const wider = new Int32Array(this.bits.length * 2);
    for (let at = 0; at < this.rows * rowLength; at += rowLength)
      wider.set(this.bits.subarray(at, at + rowLength), 2 * at);
    this.bits = wider;
    this.words *= 2;
    this.listed = new Int32Array(this.words * 32);
  }

  has(node: number, slot: number, kind: number): boolean {
    return (this.bits[this.wordOf(node, slot) + kind] & (1 << slot)) !== 0;
  }

  /** Marks a node as REACHED, which comes once, and before any other mark. */
  reach(node: number, slot: number): void {
    if (this.requestsAt[node]++ === 0) {
      this.rowOf[node] = this.freeCount > 0 ? this.freeRows[--this.freeCount] : this.rows++;
      this.bits = withRoom(this.bits, this.rows * this.words * KINDS);
    }
    this.set(node, slot, REACHED);
  }

  set(node: number, slot: number, kind: number): void {
    this.bits[this.wordOf(node, slot) + kind] |= 1 << slot;
  }

  unset(node: number, slot: number, kind: number): void {
    this.bits[this.wordOf(node, slot) + kind] &= ~(1 << slot);
  }

  forget(node: number, slot: number): void {
    const { bits } = this;
    const word = this.wordOf(node, slot);
    for (let kind = 0; kind < KINDS; kind++) bits[word + kind] &= ~(1 << slot);
    if (--this.requestsAt[node] > 0) return;
    this.freeRows[this.freeCount++] = this.rowOf[node];
    this.rowOf[node] = 0;
  }

  /** What two nodes have to give each other, as a sum of the DATA_ and INTEREST_ flags. */
  news(a: number, b: number): number {
    const { bits } = this;
    const rowLength = this.words * KINDS;
    let news = 0;
    for (
      let i = this.rowOf[a] * rowLength, j = this.rowOf[b] * rowLength, end = i + rowLength;
      i < end;
      i += KINDS, j += KINDS
    ) {
      news |=
        (DATA_FORTH * Number((bits[i + CARRIES_DATA] & ~bits[j + SUPPLIED]) !== 0)) |
        (DATA_BACK * Number((bits[j + CARRIES_DATA] & ~bits[i + SUPPLIED]) !== 0)) |
        (INTEREST_FORTH * Number((bits[i + CARRIES_INTEREST] & ~bits[j + REACHED]) !== 0)) |
        (INTEREST_BACK * Number((bits[j + CARRIES_INTEREST] & ~bits[i + REACHED]) !== 0));
    }
    return news;
  }

  /** Lists in `listed` the slots that have the mark `carries` at one node and lack `known` at another. Returns how many. */
  list(from: number, carries: number, to: number, known: number): number {
    const { bits, words, listed } = this;
    const giver = this.rowOf[from] * words * KINDS + carries;
    const taker = this.rowOf[to] * words * KINDS + known;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[giver + word * KINDS] & ~bits[taker + word * KINDS]; rest !== 0; rest &= rest - 1) {
        listed[count++] = word * 32 + lowestBit(rest);
      }
    }
    return count;
  }

  /** The first place from `at` on where `nodes` has one without a mark, or `end`. */
  firstWithout(nodes: Int32Array, at: number, end: number, slot: number, kind: number): number {
    const { bits, rowOf } = this;
    const rowLength = this.words * KINDS;
    const word = (slot >> 5) * KINDS + kind;
    while (at < end && bits[rowOf[nodes[at]] * rowLength + word] & (1 << slot)) at++;
    return at;
  }

  private wordOf(node: number, slot: number): number {
    return (this.rowOf[node] * this.words + (slot >> 5)) * KINDS;
  }
}
