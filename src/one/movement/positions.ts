import type { Run, Walker } from '../../contacts/run.js';
import type { Moment } from '../radio/traffic.js';
import type { Point } from './map/wkt.js';
import type { Planner } from './planner.js';

interface Track {
  /** The runs that are planned and not known to be over. */
  readonly runs: Run[];
  rest: Point;
  /** Follows the first of the runs, and has taken `walked` of its steps. */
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
    this.tracks = planner.startingPlaces.map((rest) => ({ runs: [], rest, walker: undefined, walked: 0 }));
    planner.listeners.push((host, run) => {
      this.forgetPast(this.tracks[host]);
      this.tracks[host].runs.push(run);
    });
  }

  /** The point may change at the next call for this host. */
  of(host: number): Point {
    const { placed } = this.moment;
    this.planner.planUntil(placed);
    const track = this.tracks[host];
    this.forgetPast(track);
    const run = track.runs.at(0);
    if (!run || placed <= run.firstStep) return track.rest;
    if (run.stride === 0) return run.end;
    for (track.walker ??= run.walker(); track.walked < placed - run.firstStep; track.walked++) track.walker.step();
    return track.walker;
  }

  private forgetPast(track: Track): void {
    const { runs } = track;
    while (runs.length > 0 && runs[0].firstStep + runs[0].steps <= this.moment.placed) {
      track.rest = runs.shift()!.end;
      track.walker = undefined;
      track.walked = 0;
    }
  }
}

export function distance(one: Point, other: Point): number {
  const [dx, dy] = [one.x - other.x, one.y - other.y];
  return Math.sqrt(dx * dx + dy * dy);
}
