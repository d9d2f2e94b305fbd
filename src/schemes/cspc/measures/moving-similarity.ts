/** CSPC's moving similarity (Eq. 5): the share of the last T seconds that two nodes spent in contact. */
import { withRoom } from '../../../util/grow.js';
import { PairIndex } from '../../../util/pair-index.js';

const NONE = -1;

// The fields of a meeting: a time for which a pair is joined without a break, by one link or more.
const LOW = 0;
const HIGH = 1;
const LINKS = 2;
const START = 3;
const END = 4;
/** The pair's meeting before this one, and its end. That record is used again once its end has left the window. */
const EARLIER = 5;
const EARLIER_END = 6;
/** The meeting that ended next, of any pair. */
const NEXT = 7;
const FIELDS = 8;

/** Keeps only the meetings that reach into the window. Times never fall. */
export class MovingSimilarity {
  private readonly latest = new PairIndex();
  private meetings = new Float64Array(0);
  private used = 0;
  private firstEnded = NONE;
  private lastEnded = NONE;

  constructor(private readonly window: number) {}

  linkUp(a: number, b: number, now: number): void {
    const earlier = this.latestOf(a, b);
    if (earlier !== NONE && this.meetings[earlier + LINKS] > 0) {
      this.meetings[earlier + LINKS]++;
      return;
    }
    const earlierEnd = earlier === NONE ? -Infinity : this.meetings[earlier + END];
    const at = this.freeRecord(now);
    const meetings = this.meetings;
    meetings[at + LOW] = Math.min(a, b);
    meetings[at + HIGH] = Math.max(a, b);
    meetings[at + LINKS] = 1;
    meetings[at + START] = now;
    meetings[at + END] = Infinity;
    meetings[at + EARLIER] = earlier;
    meetings[at + EARLIER_END] = earlierEnd;
    meetings[at + NEXT] = NONE;
    this.latest.set(Math.min(a, b), Math.max(a, b), at);
  }

  linkDown(a: number, b: number, now: number): void {
    const at = this.latestOf(a, b);
    if (--this.meetings[at + LINKS] > 0) return;
    this.meetings[at + END] = now;
    if (this.firstEnded === NONE) this.firstEnded = at;
    else this.meetings[this.lastEnded + NEXT] = at;
    this.lastEnded = at;
  }

  of(a: number, b: number, now: number): number {
    const meetings = this.meetings;
    const from = now - this.window;
    let together = 0;
    for (let at = this.latestOf(a, b); at !== NONE;) {
      together += Math.max(0, Math.min(now, meetings[at + END]) - Math.max(from, meetings[at + START]));
      at = meetings[at + EARLIER_END] > from ? meetings[at + EARLIER] | 0 : NONE;
    }
    return together / this.window;
  }

  private latestOf(a: number, b: number): number {
    return a < b ? this.latest.get(a, b) : this.latest.get(b, a);
  }

  /** The record of a meeting that has left the window, or else a new one. */
  private freeRecord(now: number): number {
    const { meetings, firstEnded: at } = this;
    if (at === NONE || meetings[at + END] > now - this.window) {
      this.used += FIELDS;
      this.meetings = withRoom(meetings, this.used);
      return this.used - FIELDS;
    }
    this.firstEnded = meetings[at + NEXT] | 0;
    const low = meetings[at + LOW] | 0;
    const high = meetings[at + HIGH] | 0;
    if (this.latest.get(low, high) === at) this.latest.delete(low, high);
    return at;
  }
}
