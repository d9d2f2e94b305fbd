import { Course } from './course.js';
import { Cruise } from './cruise.js';

/** Each host's cruises that are planned but not yet used up, oldest first. */
export class CruiseQueues {
  /** The largest slack of any cruise so far. */
  slack = 0;
  private readonly heads: Cruise[];
  private readonly tails: Cruise[];

  constructor(places: readonly { readonly x: number; readonly y: number }[]) {
    this.heads = places.map(({ x, y }) => new Cruise(new Course().add(x, y), { x, y, target: 0 }, 0, 0, -1, 1));
    this.tails = [...this.heads];
  }

  get hostCount(): number {
    return this.heads.length;
  }

  add(host: number, cruise: Cruise): void {
    this.tails[host] = this.tails[host].following = cruise;
    if (cruise.slack > this.slack) this.slack = cruise.slack;
  }

  /** The cruise that puts a host where it is in a state. */
  at(host: number, state: number): Cruise {
    let cruise = this.heads[host];
    while (cruise.following && cruise.following.firstStep < state) cruise = cruise.following;
    return cruise;
  }

  /** As `at`, and forgets the earlier cruises. */
  advance(host: number, state: number): Cruise {
    let cruise = this.heads[host];
    while (cruise.following && cruise.following.firstStep < state) {
      const { following } = cruise;
      // A dead cruise in the old generation would otherwise keep all its successors from being collected young.
      cruise.following = undefined;
      cruise = following;
    }
    return (this.heads[host] = cruise);
  }
}
