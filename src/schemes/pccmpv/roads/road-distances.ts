import type { Roads } from '../../../plugin/index.js';

/** How many distances are remembered before all are forgotten. */
const MEMORY = 2 ** 25;

/** Distances between road segments in hops: two that share a junction are one apart, whichever way they run. */
export class RoadDistances {
  /** The junctions next to junction j are at index[j] up to index[j + 1]. */
  private readonly index: Int32Array;
  private readonly adjacent: Int32Array;
  private readonly hops: Int32Array;
  private readonly queue: Int32Array;
  private readonly rows: (Uint16Array | undefined)[];
  private remembered = 0;

  constructor(private readonly roads: Roads) {
    const around = Array.from(roads.junctionX, () => new Set<number>());
    roads.from.forEach((from, segment) => {
      around[from].add(roads.to[segment]);
      around[roads.to[segment]].add(from);
    });
    this.adjacent = Int32Array.from(around.flatMap((junctions) => [...junctions]));
    this.index = new Int32Array(around.length + 1);
    around.forEach(({ size }, junction) => (this.index[junction + 1] = this.index[junction] + size));
    this.hops = new Int32Array(around.length);
    this.queue = new Int32Array(around.length);
    this.rows = Array.from(roads.from, () => undefined);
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
    const { from, to } = this.roads;
    const { hops } = this;
    this.search(sources.flatMap((source) => [from[source], to[source]]));
    const distances = new Uint16Array(from.length);
    let farthest = 0;
    for (let segment = 0; segment < distances.length; segment++) {
      distances[segment] = Math.min(hops[from[segment]], hops[to[segment]]);
      if (distances[segment] > farthest) farthest = distances[segment];
    }
    for (let at = distances.indexOf(0); at >= 0; at = distances.indexOf(0, at + 1)) distances[at] = farthest + 1;
    for (const source of sources) distances[source] = 0;
    return distances;
  }

  /** Numbers the junctions outwards, from 1 at the `starts`; 0 is left at those that cannot be reached. */
  private search(starts: readonly number[]): void {
    const { index, adjacent, hops, queue } = this;
    hops.fill(0);
    let reached = 0;
    for (const junction of new Set(starts)) hops[(queue[reached++] = junction)] = 1;
    for (let next = 0; next < reached; next++) {
      const junction = queue[next];
      for (let at = index[junction]; at < index[junction + 1]; at++) {
        if (hops[adjacent[at]] === 0) hops[(queue[reached++] = adjacent[at])] = hops[junction] + 1;
      }
    }
  }
}
