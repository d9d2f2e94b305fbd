/** CCSAMP's zones (section 4.2.3), and which of them are hot. */
import { cellAt, type Points } from '../../toolkit/mobility/trajectories.js';

/** More than any error in a distance, in metres. */
const ROUNDING = 1e-3;

/** A zone is the cell of the nearest roadside unit or, where there are none, a square of a grid. */
export class Zones {
  private readonly siteX: Float64Array;
  private readonly siteY: Float64Array;
  /** The point that was last searched from, its nearest site, and the squared distance within which that stays so. */
  private readonly last = { x: NaN, y: NaN, site: 0, leeway: NaN };

  constructor(
    sites: Points,
    private readonly squareSize: number,
  ) {
    this.siteX = Float64Array.from(sites.x);
    this.siteY = Float64Array.from(sites.y);
  }

  /** A whole number that names the zone of a point. */
  at(x: number, y: number): number {
    if (this.siteX.length === 0) return cellAt(x, y, this.squareSize);
    const { last } = this;
    if (!(squared(last.x - x, last.y - y) <= last.leeway)) this.search(x, y);
    return last.site;
  }

  /** The zones, from the one with most points down. Of a grid, only the squares that hold a point are zones. */
  byDensity(points: Points): number[] {
    const counts = new Map(Array.from(this.siteX, (_, site) => [site, 0]));
    points.x.forEach((x, i) => {
      const zone = this.at(x, points.y[i]);
      counts.set(zone, (counts.get(zone) ?? 0) + 1);
    });
    return [...counts].sort((p, q) => q[1] - p[1] || p[0] - q[0]).map(([zone]) => zone);
  }

  private search(x: number, y: number): void {
    const { siteX, siteY, last } = this;
    let least = Infinity;
    let second = Infinity;
    for (let site = 0; site < siteX.length; site++) {
      const distance = squared(siteX[site] - x, siteY[site] - y);
      if (distance >= second) continue;
      second = Math.max(least, distance);
      if (distance >= least) continue;
      least = distance;
      last.site = site;
    }
    const leeway = Math.max(0, (Math.sqrt(second) - Math.sqrt(least)) / 2 - ROUNDING);
    last.x = x;
    last.y = y;
    last.leeway = leeway * leeway;
  }
}

function squared(dx: number, dy: number): number {
  return dx * dx + dy * dy;
}

/** The densest `ratio` of the zones, rounded up. */
export function hotZones(byDensity: readonly number[], ratio: number): number[] {
  return byDensity.slice(0, Math.ceil(ratio * byDensity.length - 1e-9));
}
