/** Gathers samples, which must come in time order, into frames. */
import { Frame, PerNode, stepTime, type FrameSink } from '../../contacts/frame.js';
import { ColumnBuilder } from '../../timeline/column.js';
import { groupRows, regrouped } from '../common/by-node.js';

export interface SampleSink {
  /** Says that the samples from here on are at this time. A step may have none. */
  step(time: number): void;
  add(node: number, x: number, y: number, speed: number, place: number): void;
  finish(): void;
}

/** Tells the caller to read the file again through a Sorter. */
export class OutOfOrder extends Error {}

export function sameStep(a: number, b: number): boolean {
  return Math.abs(a - b) < 2e-6;
}

export class Stepper implements SampleSink {
  samples = 0;
  /** Repeats of a node at one time, with another position. */
  conflicts = 0;
  /** Samples of a node that is known, but was missing from the step before. */
  returns = 0;
  private readonly frame = new Frame();
  private readonly empty = new Frame();
  private readonly placeInFrame = new PerNode(0);
  private readonly lastTime = new PerNode(NaN);
  private previousTime = NaN;
  /** The time between steps while it has been regular: undefined at first, NaN once it has not. */
  private interval: number | undefined;
  private carriedOver = 0;

  constructor(private readonly sink: FrameSink) {}

  step(time: number): void {
    if (time === this.frame.time) return;
    if (time < this.frame.time) throw new OutOfOrder();
    this.finish();
    this.frame.reset(time);
  }

  add(node: number, x: number, y: number, speed: number, place: number): void {
    const { frame } = this;
    const last = this.lastTime.get(node);
    if (last === frame.time) {
      const at = this.placeInFrame.get(node);
      if (frame.x[at] !== x || frame.y[at] !== y) this.conflicts++;
      frame.set(at, node, x, y, speed, place, 0);
      return;
    }
    if (last === this.previousTime) this.carriedOver++;
    else if (!Number.isNaN(last)) this.returns++;
    this.samples++;
    this.lastTime.set(node, frame.time);
    this.placeInFrame.set(node, frame.count);
    frame.add(node, x, y, speed, place, 0);
  }

  finish(): void {
    const { frame, previousTime } = this;
    if (Number.isNaN(frame.time)) return;
    const gap = frame.time - previousTime;
    if (this.interval === undefined) this.interval = Number.isNaN(gap) ? undefined : gap;
    else if (this.carriedOver === 0 && gap > 1.5 * this.interval) {
      // A table has no rows for a step with no nodes. Those of the last step left then, not when the next came.
      this.sink.step(this.empty.reset(stepTime(previousTime, this.interval, 1)));
    } else if (!sameStep(gap, this.interval)) this.interval = NaN;
    this.previousTime = frame.time;
    this.carriedOver = 0;
    this.sink.step(frame);
  }
}

/** Holds all the samples of an unsorted file, and passes them on in time order at the end. */
export class Sorter implements SampleSink {
  private readonly steps = new Map<number, number>();
  private current = 0;
  private readonly stepOf = new ColumnBuilder(Uint32Array);
  private readonly wholes = [0, 1].map(() => new ColumnBuilder(Int32Array));
  private readonly reals = [0, 1, 2].map(() => new ColumnBuilder(Float64Array));

  constructor(private readonly sink: SampleSink) {}

  step(time: number): void {
    this.current = this.steps.get(time) ?? this.steps.size;
    if (this.current === this.steps.size) this.steps.set(time, this.current);
  }

  add(node: number, x: number, y: number, speed: number, place: number): void {
    this.stepOf.push(this.current);
    this.wholes[0].push(node);
    this.wholes[1].push(place);
    this.reals[0].push(x);
    this.reals[1].push(y);
    this.reals[2].push(speed);
  }

  finish(): void {
    const { index, place: order } = groupRows(this.stepOf.finish(), this.steps.size);
    const [node, place] = this.wholes.map((column) => regrouped(Int32Array, column, order));
    const [x, y, speed] = this.reals.map((column) => regrouped(Float64Array, column, order));
    for (const [time, step] of [...this.steps].sort(([p], [q]) => p - q)) {
      this.sink.step(time);
      for (let row = index[step]; row < index[step + 1]; row++) {
        this.sink.add(node[row], x[row], y[row], speed[row], place[row]);
      }
    }
    this.sink.finish();
  }
}
