/** Gathers samples, which must come in time order, into frames. */
import { Frame, PerNode, stepTime, type FrameSink } from '../../contacts/frame.js';
import { Gaps } from '../common/span.js';
import type { Moves } from '../plausible/moves.js';
import type { Pace } from './pace.js';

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
  nodes = 0;
  steps = 0;
  readonly gaps = new Gaps();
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

  private previousCount = 0;
  /** The last time between steps that was no silence. */
  private usualGap: number;

  constructor(
    private readonly sink: FrameSink,
    private readonly moves: Moves,
    private readonly log: {
      readonly pace?: Pace;
      /** Everyone is absent if nobody reports for longer than this, unless the steps so far have been as long. */
      readonly silence?: number;
      /** The time between steps, until the trace has shown its own. */
      readonly firstGap?: number;
    } = {},
  ) {
    this.usualGap = log.firstGap ?? NaN;
  }

  get isRegular(): boolean {
    return !Number.isNaN(this.interval);
  }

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
    else if (Number.isNaN(last)) this.nodes++;
    else this.returns++;
    if (last < frame.time) this.log.pace?.add(node, frame.time - last);
    this.samples++;
    this.lastTime.set(node, frame.time);
    this.placeInFrame.set(node, frame.count);
    frame.add(node, x, y, speed, place, 0);
  }

  finish(): void {
    const { frame, previousTime } = this;
    if (Number.isNaN(frame.time)) return;
    const gap = frame.time - previousTime;
    const { interval, carriedOver, usualGap } = this;
    // A table has no rows for a step with no nodes. Those of the last step left then, not when the next came.
    const isStray = gap > 1000 * (interval ?? NaN) && 2 * carriedOver < this.previousCount;
    if (interval !== undefined && (isStray || (carriedOver === 0 && gap > 1.5 * interval))) {
      this.pass(this.empty.reset(stepTime(previousTime, interval, 1)));
    } else if (gap > (this.log.silence ?? Infinity) && gap > 1.5 * usualGap) {
      this.pass(this.empty.reset(stepTime(previousTime, usualGap, 1)));
      this.interval = NaN;
    } else if (gap > 0) {
      this.interval = interval === undefined || sameStep(gap, interval) ? (interval ?? gap) : NaN;
      this.usualGap = gap;
    }
    this.steps++;
    this.gaps.add(frame.time, frame.count);
    this.previousCount = frame.count;
    this.previousTime = frame.time;
    this.carriedOver = 0;
    this.pass(frame);
  }

  private pass(frame: Frame): void {
    this.moves.step(frame);
    this.sink.step(frame);
  }
}
