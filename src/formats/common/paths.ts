/** Movement as each node's path, for the formats that hold waypoints. */
import { Attendance, PerNode, type Frame } from '../../contacts/frame.js';
import type { SampleTracks, Timeline } from '../../timeline/model.js';
import { SampleTrackReader } from '../../timeline/sample-tracks.js';
import { Motion } from '../../timeline/track-reader.js';
import { firstAbove } from '../../util/search.js';
import type { FrameWriter } from './target.js';

export class Point {
  time = 0;
  x = 0;
  y = 0;

  set(time: number, x: number, y: number): this {
    this.time = time;
    this.x = x;
    this.y = y;
    return this;
  }

  samePlaceAs(other: Point): boolean {
    return this.x === other.x && this.y === other.y;
  }
}

/** Each node's calls come in time order. Points are reused, so a writer keeps none. */
export interface PathWriter {
  enter(node: number, at: Point): void;
  /** A straight line; a wait if the places are the same; a jump if the times are. */
  move(node: number, from: Point, to: Point): void;
  leave(node: number, time: number): void;
  finish(start: number, end: number): void;
}

/** How long a jump takes in a format that has none: a millisecond, or half of what there is room for. */
export function jumpSeconds(room: number): number {
  return Math.min(0.001, room / 2);
}

/** One point for each node. */
export class Points {
  private readonly time = new PerNode(NaN);
  private readonly x = new PerNode(0);
  private readonly y = new PerNode(0);
  private readonly point = new Point();

  /** The point is valid until the next call. */
  get(node: number): Point {
    return this.point.set(this.time.get(node), this.x.get(node), this.y.get(node));
  }

  set(node: number, { time, x, y }: Point): void {
    this.time.set(node, time);
    this.x.set(node, x);
    this.y.set(node, y);
  }
}

function liesBetween(from: Point, middle: Point, to: Point): boolean {
  const part = (middle.time - from.time) / (to.time - from.time);
  const offX = from.x + part * (to.x - from.x) - middle.x;
  const offY = from.y + part * (to.y - from.y) - middle.y;
  return Math.abs(offX) + Math.abs(offY) < 1e-7;
}

/** Makes a move of each step of each node. With `thin`, steps at one velocity make one move. */
export class FramesToPaths implements FrameWriter {
  private readonly written = new Points();
  /** When thinning, the point that may yet turn out to lie on a longer move. */
  private readonly pending = new Points();
  private readonly point = new Point();
  private readonly present = new Set<number>();
  private start = NaN;
  private end = NaN;
  private readonly attendance = new Attendance(
    (frame, at) => {
      const node = frame.node[at];
      this.written.set(node, this.point.set(frame.time, frame.x[at], frame.y[at]));
      this.pending.set(node, this.point);
      this.present.add(node);
      this.writer.enter(node, this.point);
    },
    (node, time) => {
      this.moveTo(node, this.pending.get(node));
      this.present.delete(node);
      this.writer.leave(node, time);
    },
  );

  constructor(
    private readonly writer: PathWriter,
    private readonly thin = false,
  ) {}

  step(frame: Frame): void {
    if (Number.isNaN(this.start)) this.start = frame.time;
    this.end = frame.time;
    this.attendance.step(frame);
    for (let i = 0; i < frame.count; i++) {
      if (frame.implied[i]) continue;
      const node = frame.node[i];
      const point = this.point.set(frame.time, frame.x[i], frame.y[i]);
      if (!this.thin) this.moveTo(node, point);
      else {
        const pending = this.pending.get(node);
        if (!liesBetween(this.written.get(node), pending, point)) this.moveTo(node, pending);
        this.pending.set(node, point);
      }
    }
  }

  finish(): void {
    for (const node of this.present) this.moveTo(node, this.pending.get(node));
    this.writer.finish(this.start, this.end);
  }

  private moveTo(node: number, to: Point): void {
    const from = this.written.get(node);
    if (to.time <= from.time) return;
    this.writer.move(node, from, to);
    this.written.set(node, to);
  }
}

/** Writes sampled tracks point for point, so that waypoints stay waypoints. */
export function writeTracks({ nodes, start, end }: Timeline, tracks: SampleTracks, writer: PathWriter): void {
  const { index, time, x, y } = tracks;
  const reader = new SampleTrackReader(tracks);
  const motion = new Motion();
  const [from, to] = [new Point(), new Point()];
  for (let node = 0; node < nodes.ids.length; node++) {
    for (let stay = nodes.presenceIndex[node]; stay < nodes.presenceIndex[node + 1]; stay++) {
      const first = Math.max(start, nodes.presentFrom[stay]);
      const last = Math.min(end, nodes.presentUntil[stay]);
      if (first > last || !reader.locate(node, first, motion)) continue;
      writer.enter(node, from.set(first, motion.x, motion.y));
      for (let at = firstAbove(time, first, index[node], index[node + 1]); at < index[node + 1]; at++) {
        if (time[at] <= last) to.set(time[at], x[at], y[at]);
        else if (from.time < last && reader.locate(node, last, motion)) to.set(last, motion.x, motion.y);
        else break;
        writer.move(node, from, to);
        from.set(to.time, to.x, to.y);
      }
      if (nodes.presentUntil[stay] <= end) writer.leave(node, last);
    }
  }
  writer.finish(start, end);
}
