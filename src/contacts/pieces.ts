import { POINT } from './course.js';
import type { CruiseQueues } from './cruise-queues.js';
import type { Cruise } from './cruise.js';
import type { Solver } from './solver.js';

// A piece is uniform motion from the state FROM up to the next piece's. Velocities are in metres a step.
const X = 0;
const Y = 1;
const VX = 2;
const VY = 3;
/** A whole number, in the first half of its cell. */
const FROM = 4;
const PIECE_SIZE = 5;

// V8 folds a module's private constants into the code, but looks up imported and exported ones at every use.
const { x: POINT_X, y: POINT_Y, along: ALONG, headingX: HEADING_X, headingY: HEADING_Y, size: POINT_SIZE } = POINT;

/** Every host's motion over a block of states in closed form, written into the solver's memory. */
export class Pieces {
  /** Metres that all hosts together cover in the block. */
  travelled = 0;
  private values: Float64Array;
  private wholes: Int32Array;
  private readonly firstPieces: Int32Array;
  private used = 0;

  constructor(
    private readonly cruises: CruiseQueues,
    private readonly solver: Solver,
  ) {
    this.values = solver.column(Float64Array, 1024 * PIECE_SIZE);
    this.wholes = this.valuesAsWholes();
    this.firstPieces = solver.column(Int32Array, cruises.hostCount);
  }

  /** Lays out the states from `first` to `last`, both included. */
  openBlock(first: number, last: number): void {
    this.used = this.travelled = 0;
    for (let host = 0; host < this.firstPieces.length; host++) {
      this.firstPieces[host] = this.used / PIECE_SIZE;
      let state = first;
      for (
        let cruise: Cruise | undefined = this.cruises.advance(host, first);
        cruise && state <= last;
        cruise = cruise.following
      ) {
        const stop = Math.min(cruise.firstStep + cruise.steps, last + 1);
        if (state < stop && cruise.stride > 0) {
          this.addLegs(cruise, state, stop);
          state = stop;
        }
        if (state <= last) this.add(state, cruise.end.x, cruise.end.y, 0, 0);
        state = cruise.following ? cruise.following.firstStep + 1 : last + 1;
      }
      this.add(last + 1, 0, 0, 0, 0);
    }
    this.solver.functions.openBlock(this.values.byteOffset, this.firstPieces.byteOffset);
  }

  private addLegs(cruise: Cruise, state: number, stop: number): void {
    const { course, stride, lead, firstStep } = cruise;
    const { points } = course;
    const firstPoint = cruise.target * POINT_SIZE;
    const lastPoint = points.length - POINT_SIZE;
    const origin = points[firstPoint + ALONG] - lead;
    this.travelled += (stop - state) * stride;
    for (let point = firstPoint; state < stop; point += POINT_SIZE) {
      // Measured from the cruise's start, so that no division has to wait for the one before.
      const distance = points[point + ALONG] - origin;
      const passed = point === lastPoint ? stop : firstStep + Math.ceil(distance / stride);
      if (passed <= state) continue;
      const left = distance - (state - firstStep) * stride;
      const x = points[point + POINT_X];
      const y = points[point + POINT_Y];
      const leading = point === firstPoint && lead > 0;
      const headingX = leading ? (x - cruise.x) / lead : points[point + HEADING_X];
      const headingY = leading ? (y - cruise.y) / lead : points[point + HEADING_Y];
      this.add(state, x - headingX * left, y - headingY * left, headingX * stride, headingY * stride);
      state = passed;
    }
  }

  private add(from: number, x: number, y: number, vx: number, vy: number): void {
    if (this.used === this.values.length) this.enlarge();
    const { values, used } = this;
    this.wholes[2 * (used + FROM)] = from;
    values[used + X] = x;
    values[used + Y] = y;
    values[used + VX] = vx;
    values[used + VY] = vy;
    this.used = used + PIECE_SIZE;
  }

  private enlarge(): void {
    const longer = this.solver.column(Float64Array, 2 * this.values.length);
    longer.set(this.values);
    this.values = longer;
    this.wholes = this.valuesAsWholes();
  }

  private valuesAsWholes(): Int32Array {
    return this.solver.view(Int32Array, this.values.byteOffset, 2 * this.values.length);
  }
}
