import { withRoom } from '../util/grow.js';
import { POINT } from './course.js';
import type { RunQueues } from './run-queues.js';
import type { Run } from './run.js';

/** A piece is uniform motion from the state `from` up to the next piece's. Velocities are in metres a step. */
export const PIECE = { from: 0, x: 1, y: 2, vx: 3, vy: 4, size: 5 } as const;
export const BOX = { minX: 0, maxX: 1, minY: 2, maxY: 3, size: 4 } as const;

// V8 folds a module's private constants into the code, but looks up imported and exported ones at every use.
const { size: PIECE_SIZE, x: X, y: Y, vx: VX, vy: VY, from: FROM } = PIECE;
const { minX: MIN_X, maxX: MAX_X, minY: MIN_Y, maxY: MAX_Y, size: BOX_SIZE } = BOX;
const { x: POINT_X, y: POINT_Y, along: ALONG, headingX: HEADING_X, headingY: HEADING_Y, size: POINT_SIZE } = POINT;

/** How far `a` exceeds `b`, or 0. Unlike Math.max it takes no branch, and these would be unpredictable. */
const excess = (a: number, b: number): number => (a - b + Math.abs(a - b)) / 2;

/** Every host's motion over a block of states in closed form, and its bounding box over one window of that block. */
export class Pieces {
  values = new Float64Array(1 << 12);
  /** Where in `values` the piece starts that each host is on when the window opens. */
  readonly current: Int32Array;
  readonly boxes: Float64Array;
  /** Metres that all hosts together cover in the block. */
  travelled = 0;
  private readonly upcoming: Int32Array;
  private used = 0;

  constructor(private readonly runs: RunQueues) {
    this.current = new Int32Array(runs.hostCount);
    this.upcoming = new Int32Array(runs.hostCount);
    this.boxes = new Float64Array(runs.hostCount * BOX_SIZE);
  }

  /** Lays out the states from `first` to `last`, both included. */
  openBlock(first: number, last: number): void {
    this.used = this.travelled = 0;
    for (let host = 0; host < this.upcoming.length; host++) {
      this.upcoming[host] = this.used;
      let state = first;
      for (let run: Run | undefined = this.runs.advance(host, first); run && state <= last; run = run.following) {
        const stop = Math.min(run.firstStep + run.steps, last + 1);
        if (state < stop && run.stride > 0) {
          this.addLegs(run, state, stop);
          state = stop;
        }
        if (state <= last) this.add(state, run.end.x, run.end.y, 0, 0);
        state = run.following ? run.following.firstStep + 1 : last + 1;
      }
      this.add(last + 1, 0, 0, 0, 0);
    }
  }

  /** Bounds the states from `first` to `last`. A window opens at the state that closed the one before. */
  openWindow(first: number, last: number): void {
    const { values, boxes, current, upcoming } = this;
    for (let host = 0; host < current.length; host++) {
      let piece = (current[host] = upcoming[host]);
      let minX = values[piece + X] + values[piece + VX] * (first - values[piece + FROM]);
      let minY = values[piece + Y] + values[piece + VY] * (first - values[piece + FROM]);
      let maxX = minX;
      let maxY = minY;
      for (let state = first; ; piece += PIECE_SIZE) {
        const next = values[piece + PIECE_SIZE + FROM];
        const half = ((next > last ? last : next - 1) - state) / 2;
        const middle = state + half - values[piece + FROM];
        const x = values[piece + X] + values[piece + VX] * middle;
        const y = values[piece + Y] + values[piece + VY] * middle;
        const reachX = Math.abs(values[piece + VX]) * half;
        const reachY = Math.abs(values[piece + VY]) * half;
        minX -= excess(minX, x - reachX);
        maxX += excess(x + reachX, maxX);
        minY -= excess(minY, y - reachY);
        maxY += excess(y + reachY, maxY);
        if (next > last) break;
        state = next;
      }
      upcoming[host] = piece;
      boxes[host * BOX_SIZE + MIN_X] = minX;
      boxes[host * BOX_SIZE + MAX_X] = maxX;
      boxes[host * BOX_SIZE + MIN_Y] = minY;
      boxes[host * BOX_SIZE + MAX_Y] = maxY;
    }
  }

  private addLegs(run: Run, state: number, stop: number): void {
    const { course, stride, lead, firstStep } = run;
    const { points } = course;
    const firstPoint = run.target * POINT_SIZE;
    const lastPoint = points.length - POINT_SIZE;
    const origin = points[firstPoint + ALONG] - lead;
    this.travelled += (stop - state) * stride;
    for (let point = firstPoint; state < stop; point += POINT_SIZE) {
      // Measured from the run's start, so that no division has to wait for the one before.
      const distance = points[point + ALONG] - origin;
      const passed = point === lastPoint ? stop : firstStep + Math.ceil(distance / stride);
      if (passed <= state) continue;
      const left = distance - (state - firstStep) * stride;
      const x = points[point + POINT_X];
      const y = points[point + POINT_Y];
      const leading = point === firstPoint && lead > 0;
      const headingX = leading ? (x - run.x) / lead : points[point + HEADING_X];
      const headingY = leading ? (y - run.y) / lead : points[point + HEADING_Y];
      this.add(state, x - headingX * left, y - headingY * left, headingX * stride, headingY * stride);
      state = passed;
    }
  }

  private add(from: number, x: number, y: number, vx: number, vy: number): void {
    if (this.used + PIECE_SIZE > this.values.length) this.values = withRoom(this.values, this.used + PIECE_SIZE);
    const { values, used } = this;
    values[used + FROM] = from;
    values[used + X] = x;
    values[used + Y] = y;
    values[used + VX] = vx;
    values[used + VY] = vy;
    this.used = used + PIECE_SIZE;
  }
}
