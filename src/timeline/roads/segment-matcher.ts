import Flatbush from 'flatbush';
import { PairIndex } from '../../util/pair-index.js';
import type { Roads } from '../model.js';
import type { Motion } from '../track-reader.js';

/** Metres added to a road's distance for running across the heading, and twice that for running against it. */
const HEADING_PENALTY = 5;
const CELL_METRES = 64;
/** Keeps the numbers of cells positive on any map. */
const CELL_OFFSET = 2 ** 24;
/** The numbers kept for each straight line of the map: its start, its unit direction, its length and its segment. */
const [X, Y, DX, DY, LENGTH, SEGMENT, WIDTH] = [0, 1, 2, 3, 4, 5, 6];

/** Says which road segment a node is on. */
export class SegmentMatcher {
  private readonly lines: Float64Array;
  private readonly tree: Flatbush;
  /** The tree allocates for each query, so it is asked once a cell for the lines that can match a point in the cell. */
  private readonly cells = new PairIndex();
  private readonly shortlists: Int32Array[] = [];

  constructor({ from, shapeIndex, shapeX: x, shapeY: y }: Roads) {
    const count = shapeIndex[from.length] - from.length;
    this.lines = new Float64Array(count * WIDTH);
    this.tree = new Flatbush(count);
    for (const segment of from.keys()) {
      for (let p = shapeIndex[segment], q = p + 1; q < shapeIndex[segment + 1]; p++, q++) {
        const line = this.tree.add(
          Math.min(x[p], x[q]),
          Math.min(y[p], y[q]),
          Math.max(x[p], x[q]),
          Math.max(y[p], y[q]),
        );
        const length = Math.hypot(x[q] - x[p], y[q] - y[p]);
        const [dx, dy] = [(x[q] - x[p]) / (length || 1), (y[q] - y[p]) / (length || 1)];
        this.lines.set([x[p], y[p], dx, dy, length, segment], line * WIDTH);
      }
    }
    this.tree.finish();
  }

  /** The segment that the track names, or else the nearest, with a preference for one that runs the node's way. */
  segmentAt({ x, y, vx, vy, segment }: Motion): number {
    if (segment >= 0) return segment;
    const { lines } = this;
    const speed = Math.sqrt(vx * vx + vy * vy);
    const perSpeed = speed > 0 ? HEADING_PENALTY / speed : 0;
    const shortlist = this.shortlistAt(Math.floor(x / CELL_METRES), Math.floor(y / CELL_METRES));
    let best = 0;
    let least = Infinity;
    for (let i = 0; i < shortlist.length; i++) {
      const at = shortlist[i];
      const cost = this.distance(at, x, y) - (vx * lines[at + DX] + vy * lines[at + DY]) * perSpeed;
      if (cost >= least) continue;
      least = cost;
      best = at;
    }
    return lines[best + SEGMENT];
  }

  private shortlistAt(column: number, row: number): Int32Array {
    const cell = this.cells.intern(column + CELL_OFFSET, row + CELL_OFFSET);
    return (this.shortlists[cell] ??= this.linesNear((column + 0.5) * CELL_METRES, (row + 0.5) * CELL_METRES));
  }

  private linesNear(x: number, y: number): Int32Array {
    const margin = CELL_METRES * Math.SQRT2 + 2 * HEADING_PENALTY;
    const reach = this.distance(this.tree.neighbors(x, y, 1)[0] * WIDTH, x, y) + margin;
    const around = this.tree.search(x - reach, y - reach, x + reach, y + reach).map((line) => line * WIDTH);
    const nearest = around.reduce((least, at) => Math.min(least, this.distance(at, x, y)), Infinity);
    return Int32Array.from(around.filter((at) => this.distance(at, x, y) <= nearest + margin)).sort();
  }

  private distance(at: number, x: number, y: number): number {
    const { lines } = this;
    const px = x - lines[at + X];
    const py = y - lines[at + Y];
    const along = Math.min(lines[at + LENGTH], Math.max(0, px * lines[at + DX] + py * lines[at + DY]));
    const ex = px - along * lines[at + DX];
    const ey = py - along * lines[at + DY];
    return Math.sqrt(ex * ex + ey * ey);
  }
}
