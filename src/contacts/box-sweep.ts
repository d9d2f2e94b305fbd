import { BOX } from './pieces.js';

const { minX: MIN_X, maxX: MAX_X, minY: MIN_Y, maxY: MAX_Y, size: BOX_SIZE } = BOX;
/** Coordinates are scaled to whole numbers below 2 to this power. */
const GRID_BITS = 29;

/**
 * Finds the pairs among some hosts whose boxes come within reach of each other. Boxes are put in order of x by counting
 * into columns, and compared as whole numbers by their signs, so hardly a branch depends on where the hosts are.
 */
export class BoxSweep {
  /** The side of the square that held the boxes, the last time. */
  extent = 0;
  private readonly hosts: Int32Array;
  private readonly columnShift: number;
  private readonly columnEnds: Int32Array;
  private readonly order: Int32Array;
  private readonly sorted: Int32Array;
  private readonly near: Int32Array;

  constructor(
    hosts: readonly number[],
    private readonly boxes: Float64Array,
  ) {
    this.hosts = Int32Array.from(hosts);
    const columnBits = 32 - Math.clz32(hosts.length);
    this.columnShift = GRID_BITS - columnBits;
    this.columnEnds = new Int32Array(2 ** columnBits + 1);
    this.order = new Int32Array(hosts.length);
    this.sorted = new Int32Array(hosts.length * BOX_SIZE);
    this.near = new Int32Array(hosts.length);
  }

  /** May also visit a pair that is a hair out of reach. */
  forEachPair(reach: number, visitor: { visit(a: number, b: number): void }): void {
    this.sort(reach);
    const { order, sorted, near, columnEnds, columnShift } = this;
    for (let i = 0; i < order.length; i++) {
      const left = sorted[i * BOX_SIZE + MIN_X];
      const right = sorted[i * BOX_SIZE + MAX_X];
      const low = sorted[i * BOX_SIZE + MIN_Y];
      const high = sorted[i * BOX_SIZE + MAX_Y];
      let count = 0;
      for (let j = i + 1, end = columnEnds[right >> columnShift]; j < end; j++) {
        const box = j * BOX_SIZE;
        const acrossX = (right - sorted[box + MIN_X]) | (sorted[box + MAX_X] - left);
        const acrossY = (high - sorted[box + MIN_Y]) | (sorted[box + MAX_Y] - low);
        near[count] = j;
        count += 1 + ((acrossX | acrossY) >> 31);
      }
      for (let k = 0; k < count; k++) visitor.visit(order[i], order[near[k]]);
    }
  }

  /** Lays the boxes out by column, each grown by `reach` on its upper sides. */
  private sort(reach: number): void {
    const { hosts, boxes, order, sorted, columnEnds, columnShift } = this;
    let originX = Infinity;
    let originY = Infinity;
    let farX = -Infinity;
    let farY = -Infinity;
    for (let i = 0; i < hosts.length; i++) {
      const box = hosts[i] * BOX_SIZE;
      if (boxes[box + MIN_X] < originX) originX = boxes[box + MIN_X];
      if (boxes[box + MIN_Y] < originY) originY = boxes[box + MIN_Y];
      if (boxes[box + MAX_X] > farX) farX = boxes[box + MAX_X];
      if (boxes[box + MAX_Y] > farY) farY = boxes[box + MAX_Y];
    }
    this.extent = Math.max(0, farX - originX, farY - originY);
    const scale = (2 ** GRID_BITS - 2) / (this.extent + reach);

    columnEnds.fill(0);
    for (let i = 0; i < hosts.length; i++) {
      columnEnds[(((boxes[hosts[i] * BOX_SIZE + MIN_X] - originX) * scale) >> columnShift) + 1]++;
    }
    // These are the columns' starts, until filling each column moves its start to its end.
    for (let column = 1; column < columnEnds.length; column++) columnEnds[column] += columnEnds[column - 1];
    for (let i = 0; i < hosts.length; i++) {
      const box = hosts[i] * BOX_SIZE;
      const left = ((boxes[box + MIN_X] - originX) * scale) | 0;
      const place = columnEnds[left >> columnShift]++;
      order[place] = hosts[i];
      sorted[place * BOX_SIZE + MIN_X] = left;
      sorted[place * BOX_SIZE + MAX_X] = (boxes[box + MAX_X] - originX + reach) * scale;
      sorted[place * BOX_SIZE + MIN_Y] = (boxes[box + MIN_Y] - originY) * scale;
      sorted[place * BOX_SIZE + MAX_Y] = (boxes[box + MAX_Y] - originY + reach) * scale;
    }
  }
}
