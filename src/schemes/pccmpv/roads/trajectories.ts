import { Motion, type Foresight } from '../../../plugin/index.js';
import type { SegmentMatcher } from '../../../timeline/roads/segment-matcher.js';

export interface LookAhead {
  /** Seconds between the points of a track that are matched to the map. */
  readonly step: number;
  /** How many seconds of its trip a vehicle knows at most. */
  readonly horizon: number;
  /** Standing still for this many seconds ends a trip. */
  readonly stop: number;
}

/** What has been read of one vehicle's track. */
class Trip {
  readonly segments: number[] = [];
  /** When it was last seen on each. */
  readonly lastSeen: number[] = [];
  readUntil = -Infinity;
  stillSince = -Infinity;
  x = NaN;
  y = NaN;
}

/** The segments that each vehicle is about to drive. Each point of a track is read once, and only when it is needed. */
export class Trajectories {
  private readonly trips: (Trip | undefined)[];
  private readonly motion = new Motion();

  constructor(
    nodes: number,
    private readonly future: Pick<Foresight, 'locate'>,
    private readonly matcher: SegmentMatcher,
    private readonly lookAhead: LookAhead,
  ) {
    this.trips = new Array<Trip | undefined>(nodes).fill(undefined);
  }

  /** The rest of a vehicle's trip, from the segment that it is on. `now` must not go back. */
  remaining(node: number, now: number): readonly number[] {
    const { step, horizon, stop } = this.lookAhead;
    const trip = (this.trips[node] ??= new Trip());
    while (trip.lastSeen.length > 0 && trip.lastSeen[0] + step <= now) {
      trip.segments.shift();
      trip.lastSeen.shift();
    }
    if (trip.segments.length === 0) {
      trip.x = NaN;
      if (!this.read(node, trip, now)) return trip.segments;
    }
    while (trip.readUntil + step <= now + horizon && trip.readUntil - trip.stillSince < stop) {
      if (!this.read(node, trip, trip.readUntil + step)) break;
    }
    return trip.segments;
  }

  /** Frees what is kept for a vehicle that has left. */
  forget(node: number): void {
    this.trips[node] = undefined;
  }

  /** Adds the vehicle's place at `time` to its trip. False if it has left the trace by then. */
  private read(node: number, trip: Trip, time: number): boolean {
    const { motion } = this;
    if (!this.future.locate(node, motion, time)) return false;
    if (motion.x !== trip.x || motion.y !== trip.y) {
      trip.x = motion.x;
      trip.y = motion.y;
      trip.stillSince = time;
      const segment = this.matcher.segmentAt(motion);
      if (segment !== trip.segments.at(-1)) trip.segments.push(segment);
    }
    trip.readUntil = trip.lastSeen[trip.segments.length - 1] = time;
    return true;
  }
}
