import { Course } from './course.js';
import { Run } from './run.js';

/** Each host's runs that are planned but not yet used up, oldest first. */
export class RunQueues {
  /** The largest slack of any run so far. */
  slack = 0;
  private readonly heads: Run[];
  private readonly tails: Run[];

  constructor(places: readonly { readonly x: number; readonly y: number }[]) {
    this.heads = places.map(({ x, y }) => new Run(new Course().add(x, y), { x, y, target: 0 }, 0, 0, -1, 1));
    this.tails = [...this.heads];
  }

  get hostCount(): number {
    return this.heads.length;
  }

  add(host: number, run: Run): void {
    this.tails[host] = this.tails[host].following = run;
    if (run.slack > this.slack) this.slack = run.slack;
  }

  /** The run that puts a host where it is in a state. */
  at(host: number, state: number): Run {
    let run = this.heads[host];
    while (run.following && run.following.firstStep < state) run = run.following;
    return run;
  }

  /** As `at`, and forgets the earlier runs. */
  advance(host: number, state: number): Run {
    let run = this.heads[host];
    while (run.following && run.following.firstStep < state) {
      const { following } = run;
      // A dead run in the old generation would otherwise keep all its successors from being collected young.
      run.following = undefined;
      run = following;
    }
    return (this.heads[host] = run);
  }
}
