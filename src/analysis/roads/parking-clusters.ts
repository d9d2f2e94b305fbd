/** PCCMPV's parking clusters and their heads (section III). */
import type { Roads } from '../../plugin/index.js';
import type { RoadMap } from './road-map.js';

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

/**
 * The head is the vehicle nearest the street's entry. A two-way street that is longer than the radio's range has one
 * at each end.
 */
export function parkingClusters(
  parked: readonly ParkedVehicle[],
  roads: Roads,
  map: RoadMap,
  range: number,
): Cluster[] {
  const streets = new Map<number, ParkedVehicle[]>();
  for (const vehicle of parked) {
    const back = map.reverse[vehicle.segment];
    const street = back < 0 ? vehicle.segment : Math.min(vehicle.segment, back);
    if (!streets.has(street)) streets.set(street, []);
    streets.get(street)!.push(vehicle);
  }

  return Array.from(streets, ([street, vehicles]) => {
    const nearestToEntry = (segment: number): number => {
      const entry = map.from[segment];
      const away = ({ x, y }: ParkedVehicle): number =>
        Math.hypot(x - roads.junctionX[entry], y - roads.junctionY[entry]);
      return vehicles.reduce((best, vehicle) => (away(vehicle) < away(best) ? vehicle : best)).node;
    };
    const segments = map.reverse[street] < 0 ? [street] : [street, map.reverse[street]];
    const entered = map.length[street] > range ? segments : [street];
    return { segments, members: vehicles.map(({ node }) => node), heads: [...new Set(entered.map(nearestToEntry))] };
  });
}
