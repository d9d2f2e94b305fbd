import { PerNode, type Frame } from '../../contacts/frame.js';

/** Works out a speed and a heading from each node's last move, for the formats that need them. */
export class Course {
  /** The source's own speed, where it has one. */
  speed = 0;
  /** Degrees clockwise from north, as SUMO counts them. */
  angle = 0;
  private readonly time = new PerNode(NaN);
  private readonly x = new PerNode(0);
  private readonly y = new PerNode(0);
  private readonly heading = new PerNode(0);

  /** Sets `speed` and `angle` for one node of a frame. */
  follow(frame: Frame, at: number): void {
    const node = frame.node[at];
    const seconds = frame.time - this.time.get(node);
    const dx = frame.x[at] - this.x.get(node);
    const dy = frame.y[at] - this.y.get(node);
    const moved = seconds > 0 && (dx !== 0 || dy !== 0);
    if (moved) this.heading.set(node, Math.round(((Math.atan2(dx, dy) * 18_000) / Math.PI + 36_000) % 36_000) / 100);
    this.angle = this.heading.get(node);
    this.speed = frame.speed[at];
    if (Number.isNaN(this.speed)) this.speed = moved ? Math.round((Math.hypot(dx, dy) / seconds) * 100) / 100 : 0;
    this.time.set(node, frame.time);
    this.x.set(node, frame.x[at]);
    this.y.set(node, frame.y[at]);
  }
}
