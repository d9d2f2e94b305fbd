/** CCSAMP's zones (section 4.2.3), and which of them are hot. */
import { cellAt, type Points } from '../../toolkit/mobility/trajectories.js';

/** A zone is the cell of the nearest roadside unit or, where there are none, a square of a grid. */
export class Zones {
  /** For each site, the squared distance within which no other can be nearer. */
  private readonly surelyNearest: Float64Array;
  private last = 0;

  constructor(
    private readonly sites: Points,
    private readonly squareSize: number,
  ) {
    this.surelyNearest = Float64Array.from(sites.x, (x, site) => {
      const toOther = (least: number, _: number, other: number): number =>
        other === site ? least : Math.min(least, this.squaredDistance(other, x, sites.y[site]));
      return sites.x.reduce(toOther, Infinity) / 4;
    });
  }

  /** A whole number that names the zone of a point. */
  at(x: number, y: number): number {
    const count = this.sites.x.length;
    if (count === 0) return cellAt(x, y, this.squareSize);
    if (this.squaredDistance(this.last, x, y) < this.surelyNearest[this.last]) return this.last;
    let least = Infinity;
    for (let site = 0; site < count; site++) {
      const distance = this.squaredDistance(site, x, y);
      if (distance >= least) continue;
      least = distance;
      this.last = site;
    }
    return this.last;
  }

  /** The zones, from the one with most points down. Of a grid, only the squares that hold a point are zones. */
  byDensity(points: Points): number[] {
    const counts = new Map(this.sites.x.map((_, site) => [site, 0]));
    points.x.forEach((x, i) => {
      const zone = this.at(x, points.y[i]);
      counts.set(zone, (counts.get(zone) ?? 0) + 1);
    });
    return [...counts].sort((p, q) => q[1] - p[1] || p[0] - q[0]).map(([zone]) => zone);
  }

  private squaredDistance(site: number, x: number, y: number): number {
    const dx = this.sites.x[site] - x;
    const dy = this.sites.y[site] - y;
    return dx * dx + dy * dy;
  }
}

/** The densest `ratio` of the zones, rounded up. */
export function hotZones(byDensity: readonly number[], ratio: number): number[] {
  return byDensity.slice(0, Math.ceil(ratio * byDensity.length - 1e-9));
}
