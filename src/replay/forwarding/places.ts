import { SampleTrackReader } from '../../timeline/sample-tracks.js';
import { Motion, type TrackReader } from '../../timeline/track-reader.js';
import type { Clock } from '../graph.js';

// A node's leg: it was at (X, Y) at the time SINCE, and keeps its velocity until UNTIL.
const UNTIL = 0;
const SINCE = 1;
const X = 2;
const Y = 3;
const VX = 4;
const VY = 5;
const LEG = 6;

/** Where the nodes are now. A node is asked for many times on one leg of a sampled track, so that leg is kept at hand. */
export class Places {
  private readonly legs: Float64Array;
  private readonly motion = new Motion();

  constructor(
    nodeCount: number,
    private readonly reader: TrackReader,
    private readonly clock: Clock,
  ) {
    this.legs = new Float64Array(nodeCount * LEG).fill(-Infinity);
  }

  /** Writes a node's place into a point. For a node that has no track, it writes NaN and returns false. */
  locate(node: number, into: { x: number; y: number }): boolean {
    const { legs } = this;
    const at = this.legOf(node);
    const elapsed = this.clock.now - legs[at + SINCE];
    into.x = legs[at + X] + legs[at + VX] * elapsed;
    into.y = legs[at + Y] + legs[at + VY] * elapsed;
    return !Number.isNaN(legs[at + X]);
  }

  /** Infinity for a node that has no track. */
  squaredDistance(node: number, to: { readonly x: number; readonly y: number }): number {
    const { legs } = this;
    const at = this.legOf(node);
    const elapsed = this.clock.now - legs[at + SINCE];
    const dx = legs[at + X] + legs[at + VX] * elapsed - to.x;
    const dy = legs[at + Y] + legs[at + VY] * elapsed - to.y;
    return Number.isNaN(legs[at + X]) ? Infinity : dx * dx + dy * dy;
  }

  private legOf(node: number): number {
    if (this.clock.now >= this.legs[node * LEG + UNTIL]) this.readLeg(node);
    return node * LEG;
  }

  private readLeg(node: number): void {
    const { legs, motion, reader } = this;
    const { now } = this.clock;
    const at = node * LEG;
    const hasTrack = reader.locate(node, now, motion);
    if (!hasTrack || !(reader instanceof SampleTrackReader) || now < reader.tracks.time[reader.cursor[node]]) {
      // The place holds for this one question.
      legs[at + UNTIL] = legs[at + SINCE] = now;
      legs[at + X] = hasTrack ? motion.x : NaN;
      legs[at + Y] = hasTrack ? motion.y : NaN;
      legs[at + VX] = legs[at + VY] = 0;
      return;
    }
    const { index, time, x, y } = reader.tracks;
    const sample = reader.cursor[node];
    legs[at + UNTIL] = sample + 1 < index[node + 1] ? time[sample + 1] : Infinity;
    legs[at + SINCE] = time[sample];
    legs[at + X] = x[sample];
    legs[at + Y] = y[sample];
    legs[at + VX] = motion.vx;
    legs[at + VY] = motion.vy;
  }
}
