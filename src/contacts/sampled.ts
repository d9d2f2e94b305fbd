/**
 * Contacts from sampled positions. A contact goes up at the first frame in which both nodes are present and within
 * range, and down at the first in which that no longer holds. The work for a frame grows with its nodes and their
 * neighbours, not with all the nodes of the trace.
 *
 * Each long loop has a method of its own. Otherwise V8 compiles one, and discards that code at the next, frame by frame.
 */
import { ContactsBuilder } from '../timeline/builders.js';
import type { Contacts, Link } from '../timeline/model.js';
import { withRoom } from '../util/grow.js';
import { PerNode, type Frame, type FrameSink } from './frame.js';

/** A frame's points, sorted into square cells. The grid wraps around, so its size does not depend on the area. */
class Grid {
  side = 0;
  /** Cell c holds the sorted points first[c] up to first[c + 1]. */
  first = new Int32Array(0);
  node = new Int32Array(0);
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** The cell of each sorted point. */
  cell = new Int32Array(0);
  private unsortedCell = new Int32Array(0);

  constructor(private readonly cellSize: number) {}

  fill(frame: Frame): void {
    const { count } = frame;
    let side = 4;
    while (side * side < 2 * count) side *= 2;
    this.side = side;
    if (this.first.length < side * side + 1) this.first = new Int32Array(side * side + 1);
    if (this.node.length < count) {
      [this.node, this.cell, this.unsortedCell] = [0, 1, 2].map(() => new Int32Array(2 * count));
      [this.x, this.y] = [0, 1].map(() => new Float64Array(2 * count));
    }
    this.countPoints(frame);
    this.sumCounts();
    this.placePoints(frame);
  }

  private countPoints(frame: Frame): void {
    const { side, first, unsortedCell, cellSize } = this;
    const { count } = frame;
    first.fill(0, 0, side * side + 1);
    for (let i = 0; i < count; i++) {
      const column = Math.floor(frame.x[i] / cellSize) & (side - 1);
      const row = Math.floor(frame.y[i] / cellSize) & (side - 1);
      first[(unsortedCell[i] = column * side + row)]++;
    }
  }

  private sumCounts(): void {
    const { side, first } = this;
    for (let cell = 1; cell <= side * side; cell++) first[cell] += first[cell - 1];
  }

  private placePoints(frame: Frame): void {
    const { first, unsortedCell } = this;
    for (let i = 0; i < frame.count; i++) {
      const to = --first[unsortedCell[i]];
      this.cell[to] = unsortedCell[i];
      this.node[to] = frame.node[i];
      this.x[to] = frame.x[i];
      this.y[to] = frame.y[i];
    }
  }
}

/** The contacts that are up in one frame. Those of one lower node lie together. */
class Pairs {
  count = 0;
  /** Three numbers a contact: the lower node, the higher node, and the contact's number. */
  rows = new Int32Array(3 * 64);

  add(a: number, b: number, contact: number): void {
    const at = 3 * this.count++;
    if (at === this.rows.length) this.rows = withRoom(this.rows, at + 2);
    this.rows[at] = a;
    this.rows[at + 1] = b;
    this.rows[at + 2] = contact;
  }
}

const NONE = -1;

/** The largest squared distance whose root is within `range`: an exact tie then falls as it does in the ONE. */
function squaredLimit(range: number): number {
  const value = Float64Array.of(range * range);
  const bits = new BigUint64Array(value.buffer);
  for (let limit = value[0]; ; limit = value[0]) {
    bits[0]++;
    if (!(Math.sqrt(value[0]) <= range)) return limit;
  }
}

export class SampledContactFinder implements FrameSink {
  private readonly contacts = new ContactsBuilder();
  private readonly grid: Grid;
  private before = new Pairs();
  private now = new Pairs();
  /** Where each node's pairs begin in `before`. Stale values are harmless, since a pair names its node. */
  private readonly firstPair = new PerNode(0);
  /** For the node at hand, the place in `before` of its pair with each other node. Stale values are harmless too. */
  private readonly pairWith = new PerNode(0);
  private readonly fresh: number[] = [];
  private near = new Int32Array(0);
  private readonly limit: number;

  constructor(range: number) {
    this.limit = squaredLimit(range);
    // A little larger than the range, so that rounding never puts a pair two cells apart.
    this.grid = new Grid(range * 1.000001);
  }

  step(frame: Frame): void {
    this.grid.fill(frame);
    this.near = withRoom(this.near, frame.count);
    this.findAllPairs(frame.count);
    this.closeEnded(frame.time);
    this.openFresh(frame.time);
    this.fresh.length = this.before.count = 0;
    [this.before, this.now] = [this.now, this.before];
  }

  finish(link: Link): Contacts {
    return this.contacts.finish([link]);
  }

  private findAllPairs(points: number): void {
    for (let point = 0; point < points; point++) this.findPairs(point);
  }

  private closeEnded(time: number): void {
    const { rows, count } = this.before;
    for (let at = 2; at < 3 * count; at += 3) if (rows[at] !== NONE) this.contacts.close(rows[at], time);
  }

  /** In the order of their nodes, so that the result does not depend on the order of a file's rows. */
  private openFresh(time: number): void {
    const { rows } = this.now;
    if (this.fresh.length > 1) this.fresh.sort((p, q) => rows[p] - rows[q] || rows[p + 1] - rows[q + 1]);
    for (const at of this.fresh) rows[at + 2] = this.contacts.open(time, rows[at], rows[at + 1]);
  }

  /** Moves the contacts of one point that go on from `before` to `now`, and notes those that are new. */
  private findPairs(point: number): void {
    const count = this.findNear(point);
    if (count === 0) return;
    const { near, now, pairWith } = this;
    const old = this.before.rows;
    const a = this.grid.node[point];
    const from = this.firstPair.get(a) | 0;
    let to = from;
    for (const end = 3 * this.before.count; to < end && old[to] === a; to += 3) pairWith.set(old[to + 1], to);
    this.firstPair.set(a, 3 * now.count);

    for (let i = 0; i < count; i++) {
      const b = near[i];
      const known = pairWith.get(b) | 0;
      if (known >= from && known < to && old[known + 1] === b) {
        now.add(a, b, old[known + 2]);
        old[known + 2] = NONE;
      } else {
        this.fresh.push(3 * now.count);
        now.add(a, b, NONE);
      }
    }
  }

  /** Writes the higher nodes in range of one point to `near`, and returns how many there are. */
  private findNear(point: number): number {
    const { side, first, node, x, y, cell } = this.grid;
    const { near, limit } = this;
    const a = node[point];
    const ax = x[point];
    const ay = y[point];
    const row = cell[point] & (side - 1);
    const inside = row > 0 && row < side - 1;
    let count = 0;
    for (let shift = -side; shift <= side; shift += side) {
      const column = (cell[point] - row + shift) & (side * side - 1);
      // Three cells of a column lie together, except where the grid wraps.
      for (let part = inside ? -1 : 1; part >= -1; part--) {
        const lowest = column + ((row + part) & (side - 1));
        for (let other = first[lowest], end = first[lowest + (inside ? 3 : 1)]; other < end; other++) {
          const dx = x[other] - ax;
          const dy = y[other] - ay;
          // Whether a candidate counts cannot be predicted, so it is always written, and kept without a branch.
          near[count] = node[other];
          count += +(dx * dx + dy * dy <= limit) & +(node[other] > a);
        }
      }
    }
    return count;
  }
}
