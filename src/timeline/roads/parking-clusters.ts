/** PCCMPV's parking clusters and their heads (section III), which the scheme and `heads-first` relaying both use. */
import type { Roads } from '../model.js';

export interface ParkedVehicle {
  readonly node: number;
  readonly x: number;
  readonly y: number;
  readonly segment: number;
}

/** The vehicles parked along one street, on either side. */
export interface Cluster {
  /** One segment, or both directions of a two-way street. */
  readonly segments: readonly number[];
  readonly members: readonly number[];
  readonly heads: readonly number[];
}

/** The other direction of each segment's street; −1 for a one-way street. */
export function reverseSegments({ from, to, junctionX, shapeIndex, shapeX, shapeY }: Roads): Int32Array {
  const leaving = Array.from(junctionX, (): number[] => []);
  from.forEach((junction, segment) => leaving[junction].push(segment));
  const reverse = new Int32Array(from.length).fill(-1);
  from.forEach((start, segment) => {
    if (reverse[segment] >= 0) return;
    // Two streets can join the same junctions: the way back ends as this one begins.
    const gap = (back: number): number => {
      const [second, lastButOne] = [shapeIndex[segment] + 1, shapeIndex[back + 1] - 2];
      return Math.hypot(shapeX[second] - shapeX[lastButOne], shapeY[second] - shapeY[lastButOne]);
    };
    const ways = leaving[to[segment]].filter((back) => back !== segment && to[back] === start && reverse[back] < 0);
    if (ways.length === 0) return;
    reverse[segment] = ways.reduce((best, back) => (gap(back) < gap(best) ? back : best));
    reverse[reverse[segment]] = segment;
  });
  return reverse;
}

/**
 * The head is the vehicle nearest the street's entry. A two-way street that is longer than the radio's range has one
 * at each end.
 */
export function parkingClusters(parked: readonly ParkedVehicle[], roads: Roads, range: number): Cluster[] {
  const reverse = reverseSegments(roads);
  const streets = new Map<number, ParkedVehicle[]>();
  for (const vehicle of parked) {
    const back = reverse[vehicle.segment];
    const street = back < 0 ? vehicle.segment : Math.min(vehicle.segment, back);
    if (!streets.has(street)) streets.set(street, []);
    streets.get(street)!.push(vehicle);
  }

  return Array.from(streets, ([street, vehicles]) => {
    const nearestToEntry = (segment: number): number => {
      const entry = roads.from[segment];
      const away = ({ x, y }: ParkedVehicle): number =>
        Math.hypot(x - roads.junctionX[entry], y - roads.junctionY[entry]);
      return vehicles.reduce((best, vehicle) => (away(vehicle) < away(best) ? vehicle : best)).node;
    };
    const segments = reverse[street] < 0 ? [street] : [street, reverse[street]];
    const entered = roads.length[street] > range ? segments : [street];
    return { segments, members: vehicles.map(({ node }) => node), heads: [...new Set(entered.map(nearestToEntry))] };
  });
}
