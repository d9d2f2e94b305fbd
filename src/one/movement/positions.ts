import type { Cruise, Walker } from '../../contacts/cruise.js';
import type { Moment } from '../radio/traffic.js';
import type { Point } from './map/wkt.js';
import type { Planner } from './planner.js';

interface Track {
  /** The cruises that are planned and not known to be over. */
  readonly cruises: Cruise[];
  rest: Point;
  /** Follows the first of the cruises, and has taken `walked` of its steps. */
  walker: Walker | undefined;
  walked: number;
}

/** Where the hosts are now, to the last bit. A host is walked only when someone asks. Make this before the play. */
export class Positions {
  private readonly tracks: Track[];

  constructor(
    private readonly planner: Planner,
    private readonly moment: Moment,
  ) {
    this.tracks = planner.startingPlaces.map((rest) => ({ cruises: [], rest, walker: undefined, walked: 0 }));
    planner.listeners.push((host, cruise) => {
      this.forgetPast(this.tracks[host]);
      this.tracks[host].cruises.push(cruise);
    });
  }

  /** The point may change at the next call for this host. */
  of(host: number): Point {
    const { placed } = this.moment;
    this.planner.planUntil(placed);
    const track = this.tracks[host];
    this.forgetPast(track);
    const cruise = track.cruises.at(0);
    if (!cruise || placed <= cruise.firstStep) return track.rest;
    if (cruise.stride === 0) return cruise.end;
    for (track.walker ??= cruise.walker(); track.walked < placed - cruise.firstStep; track.walked++)
      track.walker.step();
    return track.walker;
  }

  private forgetPast(track: Track): void {
    const { cruises } = track;
    while (cruises.length > 0 && cruises[0].firstStep + cruises[0].steps <= this.moment.placed) {
      track.rest = cruises.shift()!.end;
      track.walker = undefined;
      track.walked = 0;
    }
  }
}

export function distance(one: Point, other: Point): number {
  const [dx, dy] = [one.x - other.x, one.y - other.y];
  return Math.sqrt(dx * dx + dy * dy);
}
