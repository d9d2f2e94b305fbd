import { withRoom } from '../util/grow.js';

export const LONGEST_WINDOW = 4096;
/** The most changes of one moment that are sorted by insertion. */
const FEW_CHANGES = 48;

export type ChangeListener = (state: number, a: number, b: number, channel: number, up: boolean) => void;

/** The least power of two that is `count` or more. Dividing by it is an exact multiplication. */
function spanOf(count: number): number {
  return 2 ** (32 - Math.clz32(Math.max(0, count - 1)));
}

/** One window's link changes. They are counted into moments, each state's downs and then its ups, and sorted there. */
export class Changes {
  channel = 0;
  private readonly hostSpan: number;
  private readonly channelSpan: number;
  private moments = new Int32Array(256);
  /** The two ends and the channel, packed into a number that sorts as they should be reported. */
  private links = new Float64Array(256);
  private sorted = new Float64Array(256);
  private count = 0;
  /** Each moment's count, then its start in `sorted`, and once that is filled its end. */
  private readonly marks = new Int32Array(2 * (LONGEST_WINDOW + 1));

  constructor(
    hosts: number,
    channels: number,
    /** Earlier states have been reported. */
    public from: number,
  ) {
    this.hostSpan = spanOf(hosts);
    this.channelSpan = spanOf(channels);
  }

  add(state: number, a: number, b: number, up: boolean): void {
    if (state < this.from) return;
    if (this.count === this.links.length) this.grow();
    const moment = (state - this.from) * 2 + (up ? 1 : 0);
    const lower = b + ((a - b) & ((a - b) >> 31));
    this.marks[moment]++;
    this.moments[this.count] = moment;
    this.links[this.count++] = (lower * this.hostSpan + (a + b - lower)) * this.channelSpan + this.channel;
  }

  /** Reports the changes, which go up to the state `last`. */
  flush(last: number, onChange: ChangeListener): void {
    const { hostSpan, channelSpan, from, marks, sorted } = this;
    const [perHost, perChannel] = [1 / hostSpan, 1 / channelSpan];
    const momentCount = 2 * (last + 1 - from);
    this.sort(momentCount);
    for (let moment = 0, i = 0; i < this.count; moment++) {
      for (; i < marks[moment]; i++) {
        const pair = Math.floor(sorted[i] * perChannel);
        const a = (pair * perHost) | 0;
        const channel = (sorted[i] - pair * channelSpan) | 0;
        onChange(from + (moment >> 1), a, (pair - a * hostSpan) | 0, channel, (moment & 1) === 1);
      }
    }
    marks.fill(0, 0, momentCount);
    this.count = 0;
    this.from = last + 1;
  }

  private sort(momentCount: number): void {
    const { moments, links, sorted, marks, count } = this;
    for (let moment = 0, start = 0; moment < momentCount; moment++) {
      const size = marks[moment];
      marks[moment] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) sorted[marks[moments[i]]++] = links[i];
    for (let moment = 0, start = 0; start < count; start = marks[moment++]) {
      const end = marks[moment];
      if (end - start > FEW_CHANGES) sorted.subarray(start, end).sort();
      for (let i = start + 1; i < end; i++) {
        const link = sorted[i];
        let at = i;
        for (; at > start && sorted[at - 1] > link; at--) sorted[at] = sorted[at - 1];
        sorted[at] = link;
      }
    }
  }

  private grow(): void {
    this.moments = withRoom(this.moments, this.count);
    this.links = withRoom(this.links, this.count);
    this.sorted = withRoom(this.sorted, this.count);
  }
}
