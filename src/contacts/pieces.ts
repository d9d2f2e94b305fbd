import { POINT } from './course.js';
import type { RunQueues } from './run-queues.js';
import type { Run } from './run.js';

/** A piece is uniform motion from the state `from` up to the next piece's. Velocities are in metres a step. */
export const PIECE = { from: 0, x: 1, y: 2, vx: 3, vy: 4, size: 5 } as const;
export const BOX = { minX: 0, maxX: 1, minY: 2, maxY: 3, size: 4 } as const;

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
    this.boxes = new Float64Array(runs.hostCount * BOX.size);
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
      let [minX, maxX, minY, maxY] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let state = first; ; piece += PIECE.size) {
        const from = values[piece + PIECE.from];
        const next = values[piece + PIECE.size + PIECE.from];
        const span = (next > last ? last : next - 1) - state;
        const x = values[piece + PIECE.x] + values[piece + PIECE.vx] * (state - from);
        const y = values[piece + PIECE.y] + values[piece + PIECE.vy] * (state - from);
        const endX = x + values[piece + PIECE.vx] * span;
        const endY = y + values[piece + PIECE.vy] * span;
        minX = Math.min(minX, x, endX);
        maxX = Math.max(maxX, x, endX);
        minY = Math.min(minY, y, endY);
        maxY = Math.max(maxY, y, endY);
        if (next > last) break;
        state = next;
      }
      upcoming[host] = piece;
      boxes[host * BOX.size + BOX.minX] = minX;
      boxes[host * BOX.size + BOX.maxX] = maxX;
      boxes[host * BOX.size + BOX.minY] = minY;
      boxes[host * BOX.size + BOX.maxY] = maxY;
    }
  }

  private addLegs(run: Run, state: number, stop: number): void {
    const { course, stride, lead } = run;
    const { points } = course;
    const firstPoint = run.target * POINT.size;
    const lastPoint = points.length - POINT.size;
    const origin = points[firstPoint + POINT.along] - lead;
    this.travelled += (stop - state) * stride;
    for (let point = firstPoint; state < stop;) {
      const along = origin + (state - run.firstStep) * stride;
      while (point < lastPoint && points[point + POINT.along] <= along) point += POINT.size;
      const left = points[point + POINT.along] - along;
      const x = points[point + POINT.x];
      const y = points[point + POINT.y];
      const leading = point === firstPoint && lead > 0;
      const headingX = leading ? (x - run.x) / lead : points[point + POINT.headingX];
      const headingY = leading ? (y - run.y) / lead : points[point + POINT.headingY];
      this.add(state, x - headingX * left, y - headingY * left, headingX * stride, headingY * stride);
      state = point === lastPoint ? stop : state + Math.ceil(left / stride);
    }
  }

  private add(from: number, x: number, y: number, vx: number, vy: number): void {
    if (this.used + PIECE.size > this.values.length) {
      const larger = new Float64Array(this.values.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    const { values, used } = this;
    values[used + PIECE.from] = from;
    values[used + PIECE.x] = x;
    values[used + PIECE.y] = y;
    values[used + PIECE.vx] = vx;
    values[used + PIECE.vy] = vy;
    this.used = used + PIECE.size;
  }
}
