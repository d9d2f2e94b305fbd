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
 * pass on costs a few word operations.
 *
 * In the dense form every node has a row, and the nodes' words for one slot lie side by side, as a flood visits them.
 * In the sparse form only the nodes that some live request has reached have a row, which is in one piece.
 */
export class Marks {
  listed = new Int32Array(32);
  private words = 1;
  private bits: Int32Array;
  /** Where each node's first word is. In the sparse form, row 0 stays empty for all nodes without one. */
  private readonly rowAt: Int32Array;
  /** From one word of a row to the next. */
  private readonly stride: number;
  // For the sparse form only.
  private rows = 1;
  private readonly freeRows: number[] = [];
  private readonly requestsAt: Int32Array;

  constructor(
    nodeCount: number,
    private readonly isDense: boolean,
  ) {
    this.bits = new Int32Array((isDense ? nodeCount : 64) * KINDS);
    this.rowAt = new Int32Array(nodeCount);
    if (isDense) for (let node = 0; node < nodeCount; node++) this.rowAt[node] = node * KINDS;
    this.stride = isDense ? nodeCount * KINDS : KINDS;
    this.requestsAt = new Int32Array(isDense ? 0 : nodeCount);
  }

  /** Call before marking anything for a slot. */
  makeRoomFor(slot: number): void {
    if (slot < this.words * 32) return;
    if (this.isDense) this.bits = withRoom(this.bits, ++this.words * this.stride - 1);
    else this.widenRows();
    this.listed = withRoom(this.listed, this.words * 32 - 1);
  }

  has(node: number, slot: number, kind: number): boolean {
    return (this.bits[this.wordOf(node, slot) + kind] & (1 << slot)) !== 0;
  }

  /** Marks a node as REACHED, which comes once, and before any other mark. */
  reach(node: number, slot: number): void {
    if (!this.isDense && this.requestsAt[node]++ === 0) this.giveRow(node);
    this.set(node, slot, REACHED);
  }

  set(node: number, slot: number, kind: number): void {
    this.bits[this.wordOf(node, slot) + kind] |= 1 << slot;
  }

  /** Marks the first `count` of `nodes`. */
  setAll(nodes: Int32Array, count: number, slot: number, kind: number): void {
    const { bits, rowAt } = this;
    const word = (slot >> 5) * this.stride + kind;
    for (let i = 0; i < count; i++) bits[rowAt[nodes[i]] + word] |= 1 << slot;
  }

  unset(node: number, slot: number, kind: number): void {
    this.bits[this.wordOf(node, slot) + kind] &= ~(1 << slot);
  }

  /** Clears a slot at the first `count` of `nodes`, which are all that it has reached. */
  forget(nodes: Int32Array, count: number, slot: number): void {
    const { bits } = this;
    const others = ~(1 << slot);
    for (let i = 0; i < count; i++) {
      const word = this.wordOf(nodes[i], slot);
      bits[word + REACHED] &= others;
      bits[word + CARRIES_INTEREST] &= others;
      bits[word + SUPPLIED] &= others;
      bits[word + HAS_DATA] &= others;
      bits[word + CARRIES_DATA] &= others;
      if (!this.isDense && --this.requestsAt[nodes[i]] === 0) this.takeRow(nodes[i]);
    }
  }

  /** What two nodes have to give each other, as a sum of the DATA_ and INTEREST_ flags. */
  news(a: number, b: number): number {
    const { bits, stride } = this;
    let dataForth = 0;
    let dataBack = 0;
    let interestForth = 0;
    let interestBack = 0;
    for (let i = this.rowAt[a], j = this.rowAt[b], left = this.words; left > 0; left--, i += stride, j += stride) {
      dataForth |= bits[i + CARRIES_DATA] & ~bits[j + SUPPLIED];
      dataBack |= bits[j + CARRIES_DATA] & ~bits[i + SUPPLIED];
      interestForth |= bits[i + CARRIES_INTEREST] & ~bits[j + REACHED];
      interestBack |= bits[j + CARRIES_INTEREST] & ~bits[i + REACHED];
    }
    if ((dataForth | dataBack | interestForth | interestBack) === 0) return 0;
    return (
      (dataForth && DATA_FORTH) |
      (dataBack && DATA_BACK) |
      (interestForth && INTEREST_FORTH) |
      (interestBack && INTEREST_BACK)
    );
  }

  /** The first place from `at` on where `nodes` has one that carries Data which `node` lacks, or the reverse; or `end`. */
  firstWithOtherData(node: number, nodes: Int32Array, at: number, end: number): number {
    const { bits, rowAt, stride, words } = this;
    for (; at < end; at++) {
      for (let i = rowAt[node], j = rowAt[nodes[at]], left = words; left > 0; left--, i += stride, j += stride) {
        if ((bits[i + CARRIES_DATA] & ~bits[j + SUPPLIED]) | (bits[j + CARRIES_DATA] & ~bits[i + SUPPLIED])) return at;
      }
    }
    return end;
  }

  /** Lists in `listed` the slots that have the mark `carries` at one node and lack `known` at another. Returns how many. */
  list(from: number, carries: number, to: number, known: number): number {
    const { bits, words, stride, listed } = this;
    const giver = this.rowAt[from] + carries;
    const taker = this.rowAt[to] + known;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[giver + word * stride] & ~bits[taker + word * stride]; rest !== 0; rest &= rest - 1) {
        listed[count++] = word * 32 + lowestBit(rest);
      }
    }
    return count;
  }

  /** The first place from `at` on where `nodes` has one without a mark, or `end`. */
  firstWithout(nodes: Int32Array, at: number, end: number, slot: number, kind: number): number {
    const { bits, rowAt } = this;
    const word = (slot >> 5) * this.stride + kind;
    const bit = 1 << slot;
    // A flood spends most of its time here, so the dense form saves itself the look at `rowAt`.
    if (this.isDense) while (at < end && bits[nodes[at] * KINDS + word] & bit) at++;
    else while (at < end && bits[rowAt[nodes[at]] + word] & bit) at++;
    return at;
  }

  private wordOf(node: number, slot: number): number {
    return this.rowAt[node] + (slot >> 5) * this.stride;
  }

  private giveRow(node: number): void {
    const rowLength = this.words * KINDS;
    this.rowAt[node] = (this.freeRows.pop() ?? this.rows++) * rowLength;
    this.bits = withRoom(this.bits, this.rows * rowLength);
  }

  private takeRow(node: number): void {
    this.freeRows.push(this.rowAt[node] / (this.words * KINDS));
    this.rowAt[node] = 0;
  }

  private widenRows(): void {
    const rowLength = this.words * KINDS;
    const wider = new Int32Array(this.bits.length * 2);
    for (let at = 0; at < this.rows * rowLength; at += rowLength) {
      wider.set(this.bits.subarray(at, at + rowLength), 2 * at);
    }
    for (let node = 0; node < this.rowAt.length; node++) this.rowAt[node] *= 2;
    this.bits = wider;
    this.words *= 2;
  }
}
