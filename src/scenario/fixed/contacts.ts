/** The contacts of added fixed nodes, judged at the timeline's own steps like any others. */
import type { ContactsBuilder } from '../../timeline/builders.js';
import type { Timeline, Tracks } from '../../timeline/model.js';
import { PairIndex } from '../../util/pair-index.js';
import { walkTracks, type Watcher } from './walk.js';
import type { Site } from './sites.js';

/** Added nodes of one kind. They are numbered on from `firstNode`. */
export interface Fleet {
  readonly sites: readonly Site[];
  readonly firstNode: number;
  readonly range: number;
  readonly link: number;
}

const NO_SITES: readonly number[] = [];

/** A grid in which each cell lists the sites within twice the range of it, so that one lookup answers for a point. */
class SiteGrid {
  private readonly cells = new PairIndex();
  private readonly lists: number[][] = [];

  constructor(
    sites: readonly Site[],
    private readonly range: number,
  ) {
    sites.forEach(({ x, y }, site) => {
      for (let dx = -2; dx <= 2; dx++) {
        for (let dy = -2; dy <= 2; dy++) {
          (this.lists[this.cells.intern(this.cell(x, dx), this.cell(y, dy))] ??= []).push(site);
        }
      }
    });
  }

  near(x: number, y: number): readonly number[] {
    const list = this.cells.get(this.cell(x, 0), this.cell(y, 0));
    return list < 0 ? NO_SITES : this.lists[list];
  }

  /** Wraps round to stay a valid key. Cells that collide only lengthen a list. */
  private cell(metres: number, offset: number): number {
    return (Math.floor(metres / this.range) + offset) & 0x3fffffff;
  }
}

class FleetWatcher implements Watcher {
  private readonly grid: SiteGrid;
  /** For each site, when its contact with the node in hand went up (NaN if it is down), and when it was last seen up. */
  private readonly since: Float64Array;
  private readonly seen: Float64Array;
  private readonly up: number[] = [];

  constructor(
    private readonly fleet: Fleet,
    private readonly rows: ContactsBuilder,
  ) {
    this.grid = new SiteGrid(fleet.sites, fleet.range);
    this.since = new Float64Array(fleet.sites.length).fill(NaN);
    this.seen = new Float64Array(fleet.sites.length);
  }

  see(node: number, time: number, x: number, y: number): number {
    const { sites, range } = this.fleet;
    let slack = range;
    for (const site of this.grid.near(x, y)) {
      const dx = sites[site].x - x;
      const dy = sites[site].y - y;
      const squared = dx * dx + dy * dy;
      slack = Math.min(slack, Math.abs(Math.sqrt(squared) - range));
      if (squared > range * range) continue;
      this.seen[site] = time;
      if (!Number.isNaN(this.since[site])) continue;
      this.since[site] = time;
      this.up.push(site);
    }
    this.leave(node, time);
    return slack;
  }

  /** Ends the contacts that were not seen up at `time`. */
  leave(node: number, time: number): void {
    const { up, since, fleet, rows } = this;
    let kept = 0;
    for (const site of up) {
      if (this.seen[site] === time) up[kept++] = site;
      else {
        rows.close(rows.open(since[site], node, fleet.firstNode + site, fleet.link), time);
        since[site] = NaN;
      }
    }
    if (kept < up.length) up.length = kept;
  }
}

/** Adds a fleet's contacts with the timeline's nodes, node by node and so not in time order. */
export function meetTracks(timeline: Timeline, tracks: Tracks, fleet: Fleet, rows: ContactsBuilder): void {
  walkTracks(timeline, tracks, new FleetWatcher(fleet, rows));
}

/** Adds the lasting contacts among a fleet's nodes and with the fleets numbered before it, at this fleet's range. */
export function meetFixed(fleet: Fleet, earlier: readonly Fleet[], start: number, rows: ContactsBuilder): void {
  const grid = new SiteGrid(fleet.sites, fleet.range);
  for (const { sites, firstNode } of [...earlier, fleet]) {
    sites.forEach(({ x, y }, index) => {
      for (const site of grid.near(x, y)) {
        const [a, b] = [firstNode + index, fleet.firstNode + site];
        const squared = (fleet.sites[site].x - x) ** 2 + (fleet.sites[site].y - y) ** 2;
        if (a < b && squared <= fleet.range ** 2) rows.open(start, a, b, fleet.link);
      }
    });
  }
}
