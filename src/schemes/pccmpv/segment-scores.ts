/** PCCMPV's value of a road segment as a place for an item: Eq. 1 to 5. */
import type { RoadDistances } from './roads/road-distances.js';

/** On a map with more segments, the sums, minima and maxima over R in Eq. 2 to 4 run over this many, evenly spread. */
const MOST_COMPARED = 128;

/** The form of Eq. 1, 3, 4 and 7 to 9. Over equal values it is 1. */
export function minMax(value: number, least: number, most: number): number {
  if (most - least <= 1e-12 * most || value >= most) return 1;
  return value > least ? (value - least) / (most - least) : 0;
}

/** The segments that stand for R. */
function comparedOf(count: number): number[] {
  const length = Math.min(count, MOST_COMPARED);
  return Array.from({ length }, (_, i) => Math.floor((i * count) / length));
}

/** Where an item is held: a cluster's street, or the segments of the item's origins. */
export interface Site {
  readonly segments: readonly number[];
  /** The distance to each segment, and to each of those that stand for R. */
  readonly toAll: Uint16Array;
  readonly toCompared: Uint16Array;
}

export function siteOn(segments: readonly number[], distances: RoadDistances): Site {
  const toAll = distances.fromNearest(segments);
  return { segments, toAll, toCompared: Uint16Array.from(comparedOf(toAll.length), (segment) => toAll[segment]) };
}

/** The part of the scores that depends on the traffic alone. */
export interface TrafficScores {
  /** θ^norm of each segment. */
  readonly density: Float64Array;
  readonly compared: readonly number[];
  /** The distances from each compared segment whose θ^norm is above the average: S, while no cluster has the item. */
  readonly fromBusy: readonly (Uint16Array | undefined)[];
  /** Their sum. */
  readonly distanceToBusy: Int32Array;
}

/** Eq. 1, and lines 15 to 20 of Algorithm 1 for an empty M. */
export function trafficScores(rawDensity: Float64Array, distances: RoadDistances): TrafficScores {
  const count = rawDensity.length;
  const least = rawDensity.reduce((p, q) => Math.min(p, q));
  const most = rawDensity.reduce((p, q) => Math.max(p, q));
  const density = rawDensity.map((value) => minMax(value, least, most));
  const average = density.reduce((sum, value) => sum + value) / count;

  const compared = comparedOf(count);
  const fromBusy = new Array<Uint16Array | undefined>(count).fill(undefined);
  const distanceToBusy = new Int32Array(count);
  for (const segment of compared) {
    if (density[segment] <= average) continue;
    const row = (fromBusy[segment] = distances.from(segment));
    for (let other = 0; other < count; other++) distanceToBusy[other] += row[other];
  }
  return { density, compared, fromBusy, distanceToBusy };
}

/** The scores of every segment for one set M of segments that hold an item. */
export class SegmentScores {
  private readonly fromHolders: Uint16Array[] = [];
  /** The distances from each segment that M takes out of S. */
  private readonly fromServed: Uint16Array[] = [];
  private readonly leastCloseness: number;
  private readonly mostCloseness: number;
  private readonly leastRemoteness: number;
  private readonly mostRemoteness: number;

  constructor(
    private readonly traffic: TrafficScores,
    holders: readonly Site[],
    private readonly origins: Site,
    /** ω1, ω2 and ω3. */
    private readonly weights: readonly number[],
  ) {
    for (const { segments, toAll } of holders) {
      this.fromHolders.push(toAll);
      for (const segment of segments) if (traffic.fromBusy[segment]) this.fromServed.push(traffic.fromBusy[segment]);
    }
    const { compared } = traffic;
    const rows = holders.map(({ toCompared }) => toCompared);
    let [leastSum, mostSum, nearest, farthest] = [2 ** 30, 0, 2 ** 30, 0];
    for (let i = 0; i < compared.length; i++) {
      const sum = this.distanceToUnserved(compared[i]);
      const remoteness = leastAt(rows, i, origins.toCompared[i]);
      if (sum < leastSum) leastSum = sum;
      if (sum > mostSum) mostSum = sum;
      if (remoteness < nearest) nearest = remoteness;
      if (remoteness > farthest) farthest = remoteness;
    }
    this.leastCloseness = 1 / mostSum;
    this.mostCloseness = 1 / leastSum;
    this.leastRemoteness = nearest;
    this.mostRemoteness = farthest;
  }

  /** 0 for a segment in M. */
  distanceToHolders(segment: number): number {
    return leastAt(this.fromHolders, segment, 0xffff);
  }

  /** Eq. 2: ψ. */
  closeness(segment: number): number {
    return 1 / this.distanceToUnserved(segment);
  }

  /** χ: the distance to the nearest holder, origins included. */
  remoteness(segment: number, toHolders = this.distanceToHolders(segment)): number {
    return Math.min(this.origins.toAll[segment], toHolders);
  }

  /** Eq. 3, 4 and 5. */
  probability(segment: number, toHolders = this.distanceToHolders(segment)): number {
    return (
      this.weights[0] * this.traffic.density[segment] +
      this.weights[1] * minMax(this.closeness(segment), this.leastCloseness, this.mostCloseness) +
      this.weights[2] * minMax(this.remoteness(segment, toHolders), this.leastRemoteness, this.mostRemoteness)
    );
  }

  /** The summed distance to S. It is at least 1: a segment with nothing in S but itself is as close as can be. */
  private distanceToUnserved(segment: number): number {
    let sum = this.traffic.distanceToBusy[segment];
    for (let i = 0; i < this.fromServed.length; i++) sum -= this.fromServed[i][segment];
    return sum > 1 ? sum : 1;
  }
}

/** The least of `limit` and the rows' entries in one column. */
function leastAt(rows: readonly Uint16Array[], column: number, limit: number): number {
  for (let i = 0; i < rows.length; i++) {
    const below = rows[i][column] - limit;
    // The smaller of the two, with no branch to mispredict.
    limit += below & (below >> 31);
  }
  return limit;
}
