/** CCMP's hot regions (Algorithm 1): partition, expansion and collapse. */
import { Learnt, type Learning } from './learning.js';
import { roadsideSites, trajectoryPoints, type Points } from './trajectories.js';

export interface RegionRules {
  /** R, half the side of a square of the partition, in metres. */
  readonly range: number;
  /** Δr, in metres. */
  readonly radiusStep: number;
  /** The density from which a region is hot, as a multiple of the mean over the partition. */
  readonly threshold: number;
}

export const DEFAULT_REGION_RULES: RegionRules = { range: 500, radiusStep: 50, threshold: 1 };

/** A square, by its centre and half its side. */
export interface Square {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** A hot region is a union of squares. */
export type HotRegion = readonly Square[];

interface Region extends Square {
  readonly density: number;
}

/** Eq. 1. */
function density(points: number, radius: number): number {
  return points / (2 * radius) ** 2;
}

/** The squares of side 2R that hold a point but no site, and how many such squares, empty ones too, the area has. */
function partition(points: Points, sites: Points, range: number): { squares: Region[]; count: number } {
  const side = 2 * range;
  const [columns, rows] = [points.x.concat(sites.x), points.y.concat(sites.y)].map((values) => {
    const cells = values.map((value) => Math.floor(value / side));
    const first = cells.reduce((least, cell) => Math.min(least, cell));
    return { cells, first, count: cells.reduce((most, cell) => Math.max(most, cell)) - first + 1 };
  });
  const keyOf = (i: number): number => (rows.cells[i] - rows.first) * columns.count + columns.cells[i] - columns.first;
  const withSite = new Set(sites.x.map((_, site) => keyOf(points.x.length + site)));
  const counts = new Map<number, number>();
  for (let i = 0; i < points.x.length; i++) {
    const key = keyOf(i);
    if (!withSite.has(key)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const squares = Array.from(counts, ([key, count]) => ({
    x: (columns.first + (key % columns.count) + 0.5) * side,
    y: (rows.first + Math.floor(key / columns.count) + 0.5) * side,
    radius: range,
    density: density(count, range),
  }));
  return { squares, count: columns.count * rows.count - withSite.size };
}

/** The points in bands of x, so that a square is counted from the few bands that it crosses. */
class PointBands {
  private readonly bands = new Map<number, number[]>();

  constructor(
    { x, y }: Points,
    private readonly width: number,
  ) {
    for (let i = 0; i < x.length; i++) {
      const band = Math.floor(x[i] / width);
      if (!this.bands.get(band)?.push(x[i], y[i])) this.bands.set(band, [x[i], y[i]]);
    }
  }

  countIn({ x, y, radius }: Square): number {
    let count = 0;
    for (const [band, points] of this.bands) {
      if (Math.abs((band + 0.5) * this.width - x) > radius + this.width) continue;
      for (let i = 0; i < points.length; i += 2) {
        if (Math.abs(points[i + 1] - y) <= radius && Math.abs(points[i] - x) <= radius) count++;
      }
    }
    return count;
  }
}

/** Lines 8-19: the square around a roadside unit, first as it starts and then grown while its density does not fall. */
function expand(points: PointBands, x: number, y: number, { range, radiusStep }: RegionRules): [Region, Region] {
  const within = (radius: number): Region => ({
    x,
    y,
    radius,
    density: density(points.countIn({ x, y, radius }), radius),
  });
  const initial = within(range);
  let region = initial;
  while (region.density > 0) {
    const wider = within(region.radius + radiusStep);
    if (wider.density < region.density) break;
    region = wider;
  }
  return [initial, region];
}

function overlap(a: Square, b: Square): boolean {
  // Squares that only touch do not overlap, whatever the rounding of their centres.
  const reach = (a.radius + b.radius) * (1 - 1e-9);
  return Math.abs(a.x - b.x) < reach && Math.abs(a.y - b.y) < reach;
}

/** Lines 21-27: squares that overlap become one region. */
function collapse(squares: readonly Square[]): HotRegion[] {
  let regions: HotRegion[] = [];
  for (const { x, y, radius } of squares) {
    const square = { x, y, radius };
    const touched = regions.filter((region) => region.some((other) => overlap(square, other)));
    regions = regions.filter((region) => !touched.includes(region));
    regions.push([...touched.flat(), square]);
  }
  return regions;
}

/** Algorithm 1. A square of the partition that holds roadside units gives way to a square centred on each. */
export function findHotRegions(points: Points, sites: Points, rules: RegionRules): HotRegion[] {
  if (points.x.length === 0) return [];
  const { squares, count } = partition(points, sites, rules.range);
  const bands = new PointBands(points, rules.range / 4);
  const aroundSites = sites.x.map((x, site) => expand(bands, x, sites.y[site], rules));
  const initial = squares.concat(aroundSites.map(([first]) => first));
  const mean = initial.reduce((sum, region) => sum + region.density, 0) / (count + aroundSites.length);
  const least = rules.threshold * mean * (1 - 1e-9);
  const regions = squares.concat(aroundSites.map(([, grown]) => grown));
  return collapse(regions.filter((region) => region.density > 0 && region.density >= least));
}

/** The index of the hot region that a point is in, or −1. */
export function regionAt(regions: readonly HotRegion[], x: number, y: number): number {
  for (let region = 0; region < regions.length; region++) {
    const squares = regions[region];
    for (let i = 0; i < squares.length; i++) {
      const { x: centreX, y: centreY, radius } = squares[i];
      if (Math.abs(x - centreX) <= radius && Math.abs(y - centreY) <= radius) return region;
    }
  }
  return -1;
}

/** The hot regions of a run. Call it when training ends. */
export function learnHotRegions(learning: Learning, rules: RegionRules): Learnt<HotRegion[]> {
  const { view } = learning;
  return new Learnt(learning, 'hot regions', [rules.range, rules.radiusStep, rules.threshold], (until) =>
    findHotRegions(trajectoryPoints(view, until), roadsideSites(view, until), rules),
  );
}
