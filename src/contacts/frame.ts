/** Movement as a series of frames: who is where at one step. */
import { withRoom } from '../util/grow.js';

/** The nodes that are present at one time, in no particular order. A source fills the same frame again and again. */
export class Frame {
  time = NaN;
  count = 0;
  node = new Int32Array(4);
  x = new Float64Array(4);
  y = new Float64Array(4);
  /** NaN where the source gives none. */
  speed = new Float64Array(4);
  /** The lane or road, as an index into the source's list of them; −1 where it gives none. */
  place = new Int32Array(4);
  /** 1 for a point on the straight line between two of the node's samples, which a track need not keep. */
  implied = new Uint8Array(4);

  reset(time: number): this {
    this.time = time;
    this.count = 0;
    return this;
  }

  add(node: number, x: number, y: number, speed = NaN, place = -1, implied = 0): void {
    if (this.count === this.node.length) this.grow();
    this.set(this.count++, node, x, y, speed, place, implied);
  }

  set(at: number, node: number, x: number, y: number, speed: number, place: number, implied: number): void {
    this.node[at] = node;
    this.x[at] = x;
    this.y[at] = y;
    this.speed[at] = speed;
    this.place[at] = place;
    this.implied[at] = implied;
  }

  private grow(): void {
    this.node = withRoom(this.node, this.count);
    this.x = withRoom(this.x, this.count);
    this.y = withRoom(this.y, this.count);
    this.speed = withRoom(this.speed, this.count);
    this.place = withRoom(this.place, this.count);
    this.implied = withRoom(this.implied, this.count);
  }
}

/** Takes frames in time order. It may not keep one, since the source reuses it. */
export interface FrameSink {
  step(frame: Frame): void;
}

/** A number for each node, where nodes are still being found. */
export class PerNode {
  private values: Float64Array;

  constructor(private readonly initial: number) {
    this.values = new Float64Array(16).fill(initial);
  }

  get(node: number): number {
    return node < this.values.length ? this.values[node] : this.initial;
  }

  set(node: number, value: number): void {
    if (node >= this.values.length) this.values = withRoom(this.values, node).fill(this.initial, this.values.length);
    this.values[node] = value;
  }
}

/** Tells who has come and who has gone between one frame and the next. */
export class Attendance {
  private readonly lastSeen = new PerNode(-2);
  private frames = 0;
  private present = new Int32Array(0);
  private count = 0;

  constructor(
    /** Gets the node's place in the frame. */
    private readonly enter: (frame: Frame, at: number) => void,
    private readonly leave: (node: number, time: number) => void,
  ) {}

  step(frame: Frame): void {
    this.greet(frame, ++this.frames);
    this.seeOff(frame.time, this.frames);
    this.remember(frame);
  }

  private greet(frame: Frame, now: number): void {
    const { lastSeen } = this;
    for (let i = 0; i < frame.count; i++) {
      if (lastSeen.get(frame.node[i]) !== now - 1) this.enter(frame, i);
      lastSeen.set(frame.node[i], now);
    }
  }

  private seeOff(time: number, now: number): void {
    const { lastSeen, present } = this;
    for (let i = 0; i < this.count; i++) if (lastSeen.get(present[i]) !== now) this.leave(present[i], time);
  }

  private remember({ node, count }: Frame): void {
    if (this.present.length < count) this.present = new Int32Array(node.length);
    this.count = count;
    for (let i = 0; i < count; i++) this.present[i] = node[i];
  }
}

/** The time of a step, free of the error that binary fractions gather: the third step of 0.1 s is at 0.3. */
export function stepTime(start: number, step: number, index: number): number {
  const time = start + index * step;
  return index === 0 || Number.isInteger(time) ? time : Math.round(time * 1e6) / 1e6;
}
