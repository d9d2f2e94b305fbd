/**
 * Fills in the nodes that miss a step, and resamples. A node moves in a straight line between two of its samples if
 * they are in steps that follow one another, or at most `maxGap` apart. Only the last `maxGap` seconds are held.
 */
import { Frame, PerNode, stepTime, type FrameSink } from '../../contacts/frame.js';
import { checkStepCount } from '../../contacts/play.js';

export class Interpolator implements FrameSink {
  /** Frames that a later sample may still add a node to. */
  private readonly held: Frame[] = [];
  private readonly spare: Frame[] = [];
  private readonly lastTime = new PerNode(NaN);
  private readonly lastX = new PerNode(0);
  private readonly lastY = new PerNode(0);
  private readonly lastPlace = new PerNode(-1);
  private firstTime = NaN;
  private previousTime = NaN;
  private made = 0;

  constructor(
    private readonly sink: FrameSink,
    private readonly maxGap: number,
    /** Undefined to keep the trace's own steps. */
    private readonly interval?: number,
  ) {}

  step(frame: Frame): void {
    const { held, interval, lastTime } = this;
    for (let i = 0; i < frame.count; i++) {
      const since = this.linkedSince(frame, i);
      for (let at = held.length - 1; at >= 0 && held[at].time > since; at--) this.fill(held[at], frame, i);
    }
    if (interval === undefined) this.open(frame.time, frame);
    else {
      if (this.made === 0) this.firstTime = frame.time;
      checkStepCount(frame.time - this.firstTime, interval);
      for (let time; (time = stepTime(this.firstTime, interval, this.made)) <= frame.time; this.made++) {
        this.open(time, frame);
      }
    }
    for (let i = 0; i < frame.count; i++) {
      const node = frame.node[i];
      lastTime.set(node, frame.time);
      this.lastX.set(node, frame.x[i]);
      this.lastY.set(node, frame.y[i]);
      this.lastPlace.set(node, frame.place[i]);
    }
    this.previousTime = frame.time;
  }

  finish(): void {
    this.release(Infinity);
  }

  /** The time of the node's last sample if it has been present since; otherwise Infinity. */
  private linkedSince(frame: Frame, i: number): number {
    const last = this.lastTime.get(frame.node[i]);
    return last === this.previousTime || frame.time - last <= this.maxGap ? last : Infinity;
  }

  /** Starts the frame for a time after the last step, up to that of `frame`. */
  private open(time: number, frame: Frame): void {
    const made = (this.spare.pop() ?? new Frame()).reset(time);
    for (let i = 0; i < frame.count; i++) {
      if (time === frame.time) made.add(frame.node[i], frame.x[i], frame.y[i], frame.speed[i], frame.place[i], 0);
      else if (this.linkedSince(frame, i) < time) this.fill(made, frame, i);
    }
    this.held.push(made);
    this.release(frame.time - this.maxGap);
  }

  private fill(into: Frame, frame: Frame, i: number): void {
    const node = frame.node[i];
    const since = this.lastTime.get(node);
    const part = (into.time - since) / (frame.time - since);
    const x = this.lastX.get(node) + part * (frame.x[i] - this.lastX.get(node));
    const y = this.lastY.get(node) + part * (frame.y[i] - this.lastY.get(node));
    into.add(node, x, y, NaN, this.lastPlace.get(node), this.interval === undefined ? 1 : 0);
  }

  private release(upTo: number): void {
    while (this.held.length > 0 && this.held[0].time <= upTo) {
      const frame = this.held.shift()!;
      this.sink.step(frame);
      this.spare.push(frame);
    }
  }
}
