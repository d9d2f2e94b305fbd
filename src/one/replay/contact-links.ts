import FlatQueue from 'flatqueue';
import type { Timeline } from '../../timeline/model.js';
import { PairIndex } from '../../util/pair-index.js';
import type { LinkSource } from '../radio/passes.js';
import type { Moment, Traffic } from '../radio/traffic.js';

/** The clock is a sum of steps, and may fall this far short of a trace's time that lies on a step. */
const ROUNDING = 1e-6;

/**
 * Plays a timeline's contacts to the routers, on a clock that shows 0 at its start. Links change before the turns of
 * the first pass that has reached their time, and last for one pass at least. Each kind of link is one interface.
 */
export class ContactLinks implements LinkSource {
  private next = 0;
  private readonly ending = new FlatQueue<number>();
  /** How many contacts hold each link up. Two can, where both fall within one step. */
  private readonly holds: PairIndex[];

  constructor(
    private readonly timeline: Timeline,
    private readonly moment: Moment,
    private readonly traffic: Pick<Traffic, 'connect' | 'disconnect'>,
  ) {
    this.holds = timeline.contacts.links.map(() => new PairIndex());
  }

  openPass(): void {
    const { ending, holds, traffic } = this;
    const { start, end, a, b, link } = this.timeline.contacts;
    const time = this.timeline.start + this.moment.time + ROUNDING;
    while (ending.length > 0 && ending.peekValue()! <= time) {
      const row = ending.pop()!;
      const slot = link[row];
      const left = holds[slot].get(a[row], b[row]) - 1;
      if (left > 0) holds[slot].set(a[row], b[row], left);
      else {
        holds[slot].delete(a[row], b[row]);
        traffic.disconnect({ host: a[row], slot }, { host: b[row], slot });
      }
    }
    for (; this.next < start.length && start[this.next] <= time; this.next++) {
      const row = this.next;
      const slot = link[row];
      ending.push(row, end[row]);
      if (holds[slot].increment(a[row], b[row]) === 1) traffic.connect({ host: a[row], slot }, { host: b[row], slot });
    }
  }
}
