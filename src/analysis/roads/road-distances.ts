import { meetingAt, type RoadMap } from './road-map.js';

/** How many distances are remembered before all are forgotten. */
const MEMORY = 2 ** 25;

/** Distances between road segments in hops: two that share a junction are one apart, whichever way they run. */
export class RoadDistances {
  private readonly meeting: number[][];
  private readonly rows: (Uint16Array | undefined)[];
  private remembered = 0;

  constructor(private readonly map: RoadMap) {
    this.meeting = meetingAt(map.junctions, map.from, map.to);
    this.rows = Array.from(map.from, () => undefined);
  }

  /** The distance from one segment to each. */
  from(segment: number): Uint16Array {
    const known = this.rows[segment];
    if (known) return known;
    if ((this.remembered += this.rows.length) > MEMORY) {
      this.rows.fill(undefined);
      this.remembered = 0;
    }
    return (this.rows[segment] = this.fromNearest([segment]));
  }

  /** The distance of each segment from the nearest of `sources`. One with no road to any is one beyond the farthest. */
  fromNearest(sources: readonly number[]): Uint16Array {
    const { from, to, junctions } = this.map;
    /** The distance of the segments that meet at each junction; 0 until it is reached. */
    const hops = new Uint16Array(junctions);
    const queue: number[] = [];
    const reach = (junction: number, distance: number): void => {
      if (hops[junction] > 0) return;
      hops[junction] = distance;
      queue.push(junction);
    };
    const distances = new Uint16Array(from.length);
    for (const source of sources) {
      reach(from[source], 1);
      reach(to[source], 1);
    }
    let farthest = 0;
    for (const junction of queue) {
      for (const segment of this.meeting[junction]) {
        if (distances[segment] > 0) continue;
        farthest = distances[segment] = hops[junction];
        reach(from[segment] === junction ? to[segment] : from[segment], farthest + 1);
      }
    }
    for (let segment = 0; segment < distances.length; segment++) distances[segment] ||= farthest + 1;
    for (const source of sources) distances[source] = 0;
    return distances;
  }
}
