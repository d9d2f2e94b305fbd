/** Where each of a waypoint's values sits in `Course.points`. */
export const POINT = { x: 0, y: 1, along: 2, headingX: 3, headingY: 4, size: 5 } as const;

const { x: X, y: Y, along: ALONG, size: SIZE } = POINT;

/** Waypoints to visit in turn. Trips that go the same way share one course. */
export class Course {
  /** For each waypoint: its place, its distance from the first, and the unit vector of the leg that leads to it. */
  readonly points: number[] = [];
  count = 0;
  length = 0;
  /** The largest |x| + |y|, which bounds rounding errors. */
  extent = 0;

  constructor(
    /** The map nodes that the first waypoints are. Any further waypoints are off the road. */
    readonly nodes: readonly number[] = [],
    /** The speed towards each waypoint, where it is not one for the whole trip. */
    readonly speeds?: readonly number[],
  ) {}

  add(x: number, y: number): this {
    const dx = this.count > 0 ? x - this.x(this.count - 1) : 0;
    const dy = this.count > 0 ? y - this.y(this.count - 1) : 0;
    const leg = Math.sqrt(dx * dx + dy * dy);
    this.length += leg;
    this.extent = Math.max(this.extent, Math.abs(x) + Math.abs(y));
    this.count++;
    // An empty leg gets some heading too: only what rests may have no velocity.
    this.points.push(x, y, this.length, leg > 0 ? dx / leg : 1, leg > 0 ? dy / leg : 0);
    return this;
  }

  x(waypoint: number): number {
    return this.points[waypoint * SIZE + X];
  }

  y(waypoint: number): number {
    return this.points[waypoint * SIZE + Y];
  }

  along(waypoint: number): number {
    return this.points[waypoint * SIZE + ALONG];
  }
}
