/** How many nodes and contacts there are as time goes by. */
import type { Timeline } from '../timeline/model.js';

const BINS = 120;

/** The mean number of intervals that are open, in each of equal bins of a span. */
class Occupancy {
  private readonly partial = new Float64Array(BINS + 1);
  /** How many more intervals cover this bin's start than the previous one's. */
  private readonly change = new Int32Array(BINS + 2);
  private readonly binsPerSecond: number;

  constructor(
    private readonly start: number,
    private readonly end: number,
  ) {
    this.binsPerSecond = BINS / (end - start);
  }

  add(from: number, until: number): void {
    const begin = (Math.max(from, this.start) - this.start) * this.binsPerSecond;
    const finish = (Math.min(until, this.end) - this.start) * this.binsPerSecond;
    if (!(begin < finish)) return;
    const first = Math.floor(begin);
    const last = Math.floor(finish);
    this.change[first]++;
    this.change[last]--;
    this.partial[first] -= begin - first;
    this.partial[last] += finish - last;
  }

  means(): number[] {
    let open = 0;
    return Array.from({ length: BINS }, (_, bin) => (open += this.change[bin]) + this.partial[bin]);
  }
}

export interface Activity {
  /** For equal bins of the span, their middles and the mean numbers in them. Empty for a snapshot. */
  readonly times: readonly number[];
  readonly present: readonly number[];
  readonly linked: readonly number[];
  readonly meanPresent: number;
  readonly peakPresent: number;
  readonly meanLinked: number;
  /** The mean number of pairs of nodes that are both present. */
  readonly meanPairs: number;
}

function pairsAmong(count: number): number {
  return (count * (count - 1)) / 2;
}

function crowdOf({ nodes, start, end }: Timeline): { peakPresent: number; meanPairs: number } {
  const [arrivals, departures] = [nodes.presentFrom, nodes.presentUntil].map((times) => times.slice().sort());
  let [arrived, left, peakPresent, pairSeconds, now] = [0, 0, 0, 0, start];
  while (left < departures.length) {
    const isArrival = arrived < arrivals.length && arrivals[arrived] < departures[left];
    const time = Math.min(end, Math.max(start, isArrival ? arrivals[arrived] : departures[left]));
    pairSeconds += pairsAmong(arrived - left) * (time - now);
    now = time;
    if (isArrival) peakPresent = Math.max(peakPresent, ++arrived - left);
    else left++;
  }
  return { peakPresent, meanPairs: end > start ? pairSeconds / (end - start) : pairsAmong(peakPresent) };
}

export function activityOf(timeline: Timeline): Activity {
  const { nodes, contacts, start, end } = timeline;
  const crowd = crowdOf(timeline);
  if (end <= start) {
    return {
      times: [],
      present: [],
      linked: [],
      meanPresent: crowd.peakPresent,
      meanLinked: contacts.a.length,
      ...crowd,
    };
  }
  const [present, linked] = [
    [nodes.presentFrom, nodes.presentUntil],
    [contacts.start, contacts.end],
  ].map(([from, until]) => {
    const occupancy = new Occupancy(start, end);
    for (let i = 0; i < from.length; i++) occupancy.add(from[i], until[i]);
    return occupancy.means();
  });
  const [meanPresent, meanLinked] = [present, linked].map((means) => means.reduce((a, b) => a + b) / BINS);
  const times = present.map((_, bin) => start + ((bin + 0.5) * (end - start)) / BINS);
  return { times, present, linked, meanPresent, meanLinked, ...crowd };
}
