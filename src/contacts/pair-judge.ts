import type { Changes } from './changes.js';
import { BOX, PIECE, type Pieces } from './pieces.js';
import type { RunQueues } from './run-queues.js';

const { size: PIECE_SIZE, x: X, y: Y, vx: VX, vy: VY, from: FROM } = PIECE;
const { minX: MIN_X, maxX: MAX_X, minY: MIN_Y, maxY: MAX_Y, size: BOX_SIZE } = BOX;

/**
 * Finds the states in which two hosts come into or go out of range. The closed form decides wherever the distance is
 * clearly on one side of the range; within rounding error of it, the hosts are walked step by step.
 */
export class PairJudge {
  private a = 0;
  private b = 0;
  private linked = false;
  private hubs: Uint8Array | undefined;
  private first = 0;
  private last = 0;
  private range = 0;
  private outer = 0;
  private innerSquare = 0;

  constructor(
    private readonly runs: RunQueues,
    private readonly pieces: Pieces,
    /** Also hears of a pair that is in range in the window's first state. */
    private readonly changes: Changes,
  ) {}

  /**
   * Sets the radio, and the states of the open window, for the pairs to come. Returns the distance beyond which a
   * closed form is surely out of range.
   */
  tune(range: number, hubs: Uint8Array | undefined, first: number, last: number): number {
    this.hubs = hubs;
    this.first = first;
    this.last = last;
    const doubt = 4 * this.runs.slack + 1e-9 * range;
    this.range = range;
    this.innerSquare = Math.max(0, range - doubt) ** 2;
    return (this.outer = range + doubt);
  }

  visit(a: number, b: number): void {
    if (this.hubs && !this.hubs[a] && !this.hubs[b]) return;
    if (this.isSteady(a, b)) return;
    const { values, current } = this.pieces;
    const { outer, innerSquare, first, last } = this;
    this.a = a;
    this.b = b;
    this.linked = false;
    let p = current[a];
    let q = current[b];
    for (let state = first | 0; state <= last;) {
      // Whose piece ends first is unpredictable, so it is settled by arithmetic and not by branches.
      const nextP = values[p + PIECE_SIZE + FROM] | 0;
      const nextQ = values[q + PIECE_SIZE + FROM] | 0;
      const lead = nextP - nextQ;
      const next = Math.min(nextQ + (lead & (lead >> 31)), last + 1);
      const sinceP = state - values[p + FROM];
      const sinceQ = state - values[q + FROM];
      const x = values[p + X] + values[p + VX] * sinceP - (values[q + X] + values[q + VX] * sinceQ);
      const y = values[p + Y] + values[p + VY] * sinceP - (values[q + Y] + values[q + VY] * sinceQ);
      const vx = values[p + VX] - values[q + VX];
      const vy = values[p + VY] - values[q + VY];
      const speedSquare = vx * vx + vy * vy;

      // Most pieces are too far apart halfway through for the other half to matter.
      const half = (next - 1 - state) / 2;
      const reach = outer + half * Math.sqrt(speedSquare);
      if ((x + vx * half) ** 2 + (y + vy * half) ** 2 > reach * reach) this.settle(state, false);
      else {
        // The steps after `state` in which the pair may be in range.
        let enter = 0;
        let leave = next - 1 - state;
        if (speedSquare > 0) {
          const room = outer * outer * speedSquare - (x * vy - y * vx) ** 2;
          const nearest = -(x * vx + y * vy);
          const spread = Math.sqrt(room);
          enter = room < 0 ? Infinity : Math.max(0, Math.ceil((nearest - spread) / speedSquare));
          leave = room < 0 ? 0 : Math.min(leave, Math.floor((nearest + spread) / speedSquare));
        }
        if (enter > 0 || enter > leave) this.settle(state, false);
        for (let step = enter; step <= leave; step++) {
          if ((x + vx * step) ** 2 + (y + vy * step) ** 2 < innerSquare) {
            // Distance is convex in time, so all is sure up to the last step that is.
            this.settle(state + step, true);
            step = leave;
            while ((x + vx * step) ** 2 + (y + vy * step) ** 2 >= innerSquare) step--;
          } else {
            this.settle(state + step, this.exactlyInRange(state + step));
            if (speedSquare === 0 && values[p + VX] === 0 && values[p + VY] === 0) break;
          }
        }
        if (enter <= leave && state + leave + 1 < next) this.settle(state + leave + 1, false);
      }
      p += PIECE_SIZE & ((lead - 1) >> 31);
      q += PIECE_SIZE & (~lead >> 31);
      state = next;
    }
  }

  /** Whether the boxes alone show that a pair is out of range throughout, or in range throughout and reported already. */
  private isSteady(a: number, b: number): boolean {
    const { boxes } = this.pieces;
    const p = a * BOX_SIZE;
    const q = b * BOX_SIZE;
    const lowX = boxes[p + MIN_X] - boxes[q + MAX_X];
    const highX = boxes[p + MAX_X] - boxes[q + MIN_X];
    const lowY = boxes[p + MIN_Y] - boxes[q + MAX_Y];
    const highY = boxes[p + MAX_Y] - boxes[q + MIN_Y];
    // Twice the least and the greatest gap along each axis, found without a branch.
    const nearX = Math.abs(lowX) + Math.abs(highX) - (highX - lowX);
    const nearY = Math.abs(lowY) + Math.abs(highY) - (highY - lowY);
    if (nearX * nearX + nearY * nearY > 4 * this.outer * this.outer) return true;
    const farX = Math.abs(lowX + highX) + (highX - lowX);
    const farY = Math.abs(lowY + highY) + (highY - lowY);
    return farX * farX + farY * farY < 4 * this.innerSquare && this.first < this.changes.from;
  }

  private settle(state: number, linked: boolean): void {
    if (linked !== this.linked) this.changes.add(state, this.a, this.b, (this.linked = linked));
  }

  private exactlyInRange(state: number): boolean {
    const one = this.runs.at(this.a, state);
    const other = this.runs.at(this.b, state);
    const dx = one.exactly(state, 0) - other.exactly(state, 0);
    const dy = one.exactly(state, 1) - other.exactly(state, 1);
    return Math.sqrt(dx * dx + dy * dy) <= this.range;
  }
}
