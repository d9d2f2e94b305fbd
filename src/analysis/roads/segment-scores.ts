/** PCCMPV's value of a road segment as a place for an item: Eq. 1 to 5. */
import type { RoadDistances } from './road-distances.js';

/** On a map with more segments, the sums, minima and maxima over R in Eq. 2 to 4 run over this many, evenly spread. */
const MOST_COMPARED = 256;

/** The form of Eq. 1, 3, 4 and 7 to 9. Over equal values it is 1. */
export function minMax(value: number, least: number, most: number): number {
  return most - least > 1e-12 * most ? Math.min(1, Math.max(0, (value - least) / (most - least))) : 1;
}

/** The part of the scores that depends on the traffic alone. */
export interface TrafficScores {
  /** θ^norm of each segment. */
  readonly density: Float64Array;
  /** The segments that stand for R. */
  readonly compared: Int32Array;
  /** 1 for those of them whose θ^norm is above the average: S, while no cluster has the item. */
  readonly busy: Uint8Array;
  /** Each segment's summed distance to the busy ones. */
  readonly distanceToBusy: Int32Array;
}

/** Eq. 1, and lines 15 to 20 of Algorithm 1 for an empty M. */
export function trafficScores(rawDensity: Float64Array, distances: RoadDistances): TrafficScores {
  const count = rawDensity.length;
  const least = rawDensity.reduce((p, q) => Math.min(p, q));
  const most = rawDensity.reduce((p, q) => Math.max(p, q));
  const density = rawDensity.map((value) => minMax(value, least, most));
  const average = density.reduce((sum, value) => sum + value) / count;

  const length = Math.min(count, MOST_COMPARED);
  const compared = Int32Array.from({ length }, (_, i) => Math.floor((i * count) / length));
  const busy = new Uint8Array(count);
  const distanceToBusy = new Int32Array(count);
  for (const segment of compared) {
    if (density[segment] <= average) continue;
    busy[segment] = 1;
    const row = distances.from(segment);
    for (let other = 0; other < count; other++) distanceToBusy[other] += row[other];
  }
  return { density, compared, busy, distanceToBusy };
}

/** The scores of every segment for one set M of segments that hold an item. */
export class SegmentScores {
  /** The distances from each segment of M, and from each that M takes out of S. */
  private readonly fromHolders: Uint16Array[];
  private readonly fromServed: Uint16Array[];
  private leastCloseness = Infinity;
  private mostCloseness = 0;
  private leastRemoteness = Infinity;
  private mostRemoteness = 0;

  constructor(
    private readonly traffic: TrafficScores,
    distances: RoadDistances,
    holders: readonly number[],
    /** Each segment's distance from the nearest origin of the item. */
    private readonly fromOrigin: Uint16Array,
    /** ω1, ω2 and ω3. */
    private readonly weights: readonly number[],
  ) {
    this.fromHolders = holders.map((segment) => distances.from(segment));
    this.fromServed = this.fromHolders.filter((_, i) => traffic.busy[holders[i]]);
    for (const segment of traffic.compared) {
      const closeness = this.closeness(segment);
      const remoteness = this.remoteness(segment);
      this.leastCloseness = Math.min(this.leastCloseness, closeness);
      this.mostCloseness = Math.max(this.mostCloseness, closeness);
      this.leastRemoteness = Math.min(this.leastRemoteness, remoteness);
      this.mostRemoteness = Math.max(this.mostRemoteness, remoteness);
    }
  }

  /** Whether the segment is in M. */
  isHolder(segment: number): boolean {
    return this.distanceToHolders(segment) === 0;
  }

  /** Eq. 2: ψ. A segment with nothing in S but itself is as close as can be. */
  closeness(segment: number): number {
    let sum = this.traffic.distanceToBusy[segment];
    for (let i = 0; i < this.fromServed.length; i++) sum -= this.fromServed[i][segment];
    return 1 / Math.max(1, sum);
  }

  /** χ: the distance to the nearest holder, origins included. */
  remoteness(segment: number): number {
    return Math.min(this.fromOrigin[segment], this.distanceToHolders(segment));
  }

  /** Eq. 3, 4 and 5. */
  probability(segment: number): number {
    return (
      this.weights[0] * this.traffic.density[segment] +
      this.weights[1] * minMax(this.closeness(segment), this.leastCloseness, this.mostCloseness) +
      this.weights[2] * minMax(this.remoteness(segment), this.leastRemoteness, this.mostRemoteness)
    );
  }

  private distanceToHolders(segment: number): number {
    let least = 0xffff;
    for (let i = 0; i < this.fromHolders.length; i++) least = Math.min(least, this.fromHolders[i][segment]);
    return least;
  }
}
