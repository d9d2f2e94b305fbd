/**
 * Tells the files of SUMO's traceExporter.py from other ns-2 movement. It writes one `setdest` for each vehicle at each
 * step, with the position and the speed that the vehicle has at that time, and nothing while the vehicle is off the road.
 */
import { sameStep } from '../samples/stepper.js';

interface Sample {
  readonly time: number;
  readonly x: number;
  readonly y: number;
  readonly speed: number;
}

/** A change of lane is no part of SUMO's speed. */
const LANE_METRES = 5;

export class ExporterWatch {
  /** The shortest time between two orders to a node. */
  step = Infinity;
  private isPossible = true;
  private readonly last: (Sample | undefined)[] = [];
  private moves = 0;
  private fitting = 0;

  see(node: number, start: { readonly x: number; readonly y: number }, order: Sample): void {
    const { time, x, y, speed } = order;
    const before = this.last[node];
    this.last[node] = order;
    if (Number.isNaN(speed) || (!before && (x !== start.x || y !== start.y))) this.isPossible = false;
    if (!before) return;
    const seconds = Math.round((time - before.time) * 1e6) / 1e6;
    if (seconds > 0 && seconds < this.step) [this.step, this.fitting] = [seconds, 0];
    const excess = Math.abs(Math.hypot(x - before.x, y - before.y) - speed * seconds);
    // Where steps were left out, the speed at the end of one says less about its length.
    const slack = LANE_METRES + (seconds * Math.max(speed, before.speed)) / 2;
    this.moves++;
    if (sameStep(seconds, this.step) && excess <= slack) this.fitting++;
  }

  get isExported(): boolean {
    return this.isPossible && this.fitting > 0.6 * this.moves;
  }
}
