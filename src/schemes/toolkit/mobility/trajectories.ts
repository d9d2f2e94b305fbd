/** Reads the nodes' past movement, whole or as a seeded sample, for predictors to learn from. */
import { Motion, Random, type View } from '../../../plugin/index.js';

/** Samples are the same under every seed of a run, so that runs can share what is learnt from them. */
const SAMPLE_SEED = 1;
/** About how many trajectory points a density is taken from. */
const DENSITY_POINTS = 200_000;
/** Seconds between those points, where the history is short enough for all of them to be taken. */
const DENSITY_PERIOD = 10;

export interface Sampling {
  /** Seconds between observations. */
  readonly period: number;
  /** The stretch of history to read. */
  readonly since?: number;
  readonly until: number;
  /** A longer history is cut into `count` equal parts, and each gives `length` observations from a random moment on. */
  readonly windows?: { readonly count: number; readonly length: number };
}

export interface Points {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** A node's movement over places, which are numbered from 0 in the order in which it first came to them. */
export interface Visits extends Points {
  /** What `placeAt` calls each place; `x` and `y` give a point in it. */
  readonly places: readonly number[];
  /** Unbroken runs of observations. */
  readonly trips: readonly number[][];
}

/** A number for the square cell that a point is in. It repeats only after 32,768 cells in a row. */
export function cellAt(x: number, y: number, size: number): number {
  return ((Math.floor(x / size) & 0x7fff) << 15) | (Math.floor(y / size) & 0x7fff);
}

/** The middle of the cell that a coordinate is in. */
export function cellCentre(coordinate: number, size: number): number {
  return (Math.floor(coordinate / size) + 0.5) * size;
}

function forEachStay(view: View, node: number, span: Sampling, visit: (from: number, to: number) => void): void {
  view.nodes.pastStays(node, (from, to) => {
    const begin = Math.max(from, span.since ?? view.start);
    const end = Math.min(to, span.until);
    if (begin <= end) visit(begin, end);
  });
}

function timePresent(view: View, node: number, span: Sampling): number {
  let total = 0;
  forEachStay(view, node, span, (from, to) => (total += to - from));
  return total;
}

/** Where a node has been, as the places that `placeAt` names with whole numbers. */
export function pastVisits(
  view: View,
  node: number,
  sampling: Sampling,
  placeAt: (x: number, y: number) => number,
): Visits {
  const { period, windows } = sampling;
  const length = windows?.length ?? Infinity;
  const stride = Math.max(length * period, windows ? timePresent(view, node, sampling) / windows.count : 0);
  const slack = windows ? stride - length * period : 0;
  const random = slack === 0 ? undefined : new Random(SAMPLE_SEED, `trajectory ${node}`);
  const motion = new Motion();
  const numbers = new Map<number, number>();
  const visits = { places: [] as number[], x: [] as number[], y: [] as number[], trips: [] as number[][] };

  function readTrip(begin: number, end: number): void {
    const trip: number[] = [];
    for (let k = 0; k < length && begin + k * period <= end; k++) {
      if (!view.locate(node, motion, begin + k * period)) break;
      const place = placeAt(motion.x, motion.y);
      const number = k > 0 && visits.places[trip[k - 1]] === place ? trip[k - 1] : numbers.get(place);
      trip.push(number ?? numbers.size);
      if (number !== undefined) continue;
      numbers.set(place, numbers.size);
      visits.places.push(place);
      visits.x.push(motion.x);
      visits.y.push(motion.y);
    }
    if (trip.length > 0) visits.trips.push(trip);
  }

  forEachStay(view, node, sampling, (from, to) => {
    for (let part = from; part <= to; part += stride) readTrip(part + (random?.next() ?? 0) * slack, to);
  });
  return visits;
}

/** Trajectory points of all the vehicles that move, up to `until`. Each second of each is as likely as any other. */
export function trajectoryPoints(view: View, until: number): Points {
  const span = { period: DENSITY_PERIOD, until };
  const vehicles = Array.from({ length: view.nodes.count }, (_, node) => node).filter((v) => !view.nodes.isFixed(v));
  const total = vehicles.reduce((sum, node) => sum + timePresent(view, node, span), 0);
  const stride = Math.max(DENSITY_PERIOD, total / DENSITY_POINTS);
  const random = new Random(SAMPLE_SEED, 'trajectory points');
  const motion = new Motion();
  const points = { x: [] as number[], y: [] as number[] };
  for (const node of vehicles) {
    forEachStay(view, node, span, (from, to) => {
      for (let part = from; part <= to; part += stride) {
        const time = stride > DENSITY_PERIOD ? part + random.next() * stride : part;
        if (time > to || !view.locate(node, motion, time)) continue;
        points.x.push(motion.x);
        points.y.push(motion.y);
      }
    });
  }
  return points;
}

/** Where the roadside units that have appeared by `until` stand, in the order of their nodes. */
export function roadsideSites(view: View, until: number): Points {
  const motion = new Motion();
  const sites = { x: [] as number[], y: [] as number[] };
  for (let node = 0; node < view.nodes.count; node++) {
    if (!view.nodes.isRoadside(node)) continue;
    const appeared = firstSeen(view, node);
    if (appeared > until || !view.locate(node, motion, appeared)) continue;
    sites.x.push(motion.x);
    sites.y.push(motion.y);
  }
  return sites;
}

/** When a node first appeared; Infinity if it has yet to. */
export function firstSeen(view: View, node: number): number {
  let first = Infinity;
  view.nodes.pastStays(node, (from) => (first = Math.min(first, Math.max(from, view.start))));
  return first;
}
