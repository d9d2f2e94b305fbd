import { PIECE, type Pieces } from './pieces.js';
import type { RunQueues } from './run-queues.js';

const { size: PIECE_SIZE, x: X, y: Y, vx: VX, vy: VY, from: FROM } = PIECE;

/**
 * Finds the states in which two hosts come into or go out of range. The closed form decides wherever the distance is
 * clearly on one side of the range; within rounding error of it, the hosts are walked step by step.
 */
export class PairJudge {
  private a = 0;
  private b = 0;
  private linked = false;
  private range = 0;
  private outerSquare = 0;
  private innerSquare = 0;

  constructor(
    private readonly runs: RunQueues,
    private readonly pieces: Pieces,
    /** Also hears of a pair that is in range in the window's first state. */
    private readonly onChange: (state: number, a: number, b: number, up: boolean) => void,
  ) {}

  /** Sets the range for the pairs to come, and returns the distance beyond which a closed form is surely outside it. */
  tune(range: number): number {
    const doubt = 4 * this.runs.slack + 1e-9 * range;
    this.range = range;
    this.outerSquare = (range + doubt) ** 2;
    this.innerSquare = Math.max(0, range - doubt) ** 2;
    return range + doubt;
  }

  /** Judges the states from `first` to `last` of the open window. */
  judge(a: number, b: number, first: number, last: number): void {
    const { values, current } = this.pieces;
    this.a = a;
    this.b = b;
    this.linked = false;
    let p = current[a];
    let q = current[b];
    for (let state = first; state <= last;) {
      const nextP = values[p + PIECE_SIZE + FROM];
      const nextQ = values[q + PIECE_SIZE + FROM];
      const next = Math.min(nextP, nextQ, last + 1);
      const sinceP = state - values[p + FROM];
      const sinceQ = state - values[q + FROM];
      const pvx = values[p + VX];
      const pvy = values[p + VY];
      const qvx = values[q + VX];
      const qvy = values[q + VY];
      const x = values[p + X] + pvx * sinceP - (values[q + X] + qvx * sinceQ);
      const y = values[p + Y] + pvy * sinceP - (values[q + Y] + qvy * sinceQ);
      const vx = pvx - qvx;
      const vy = pvy - qvy;
      const speedSquare = vx * vx + vy * vy;

      // The steps after `state` in which the pair may be in range.
      let enter = 0;
      let leave = next - 1 - state;
      if (speedSquare > 0) {
        const cross = x * vy - y * vx;
        const room = this.outerSquare * speedSquare - cross * cross;
        if (room < 0) leave = -1;
        else {
          const nearest = -(x * vx + y * vy);
          const half = Math.sqrt(room);
          enter = Math.max(0, Math.ceil((nearest - half) / speedSquare));
          leave = Math.min(leave, Math.floor((nearest + half) / speedSquare));
        }
      } else if (x * x + y * y > this.outerSquare) leave = -1;

      if (enter > 0 || enter > leave) this.settle(state, false);
      if (enter <= leave) {
        for (let step = enter; step <= leave; step++) {
          if ((x + vx * step) ** 2 + (y + vy * step) ** 2 < this.innerSquare) {
            // Distance is convex in time, so all is sure up to the last step that is.
            this.settle(state + step, true);
            step = leave;
            while ((x + vx * step) ** 2 + (y + vy * step) ** 2 >= this.innerSquare) step--;
          } else {
            this.settle(state + step, this.exactlyInRange(state + step));
            if (pvx === 0 && pvy === 0 && qvx === 0 && qvy === 0) break;
          }
        }
        if (state + leave + 1 < next) this.settle(state + leave + 1, false);
      }
      if (nextP === next) p += PIECE_SIZE;
      if (nextQ === next) q += PIECE_SIZE;
      state = next;
    }
  }

  private settle(state: number, linked: boolean): void {
    if (linked !== this.linked) this.onChange(state, this.a, this.b, (this.linked = linked));
  }

  private exactlyInRange(state: number): boolean {
    const one = this.runs.at(this.a, state);
    const other = this.runs.at(this.b, state);
    const dx = one.exactly(state, 0) - other.exactly(state, 0);
    const dy = one.exactly(state, 1) - other.exactly(state, 1);
    return Math.sqrt(dx * dx + dy * dy) <= this.range;
  }
}
