/** CSPC's popularity levels (Eq. 8), from the requests that a node has seen. */
import { RequestLog } from './request-log.js';

/** Keeps a popularity that lies on a threshold from falling to either side by rounding. */
const SLACK = 1e-9;

/** Eq. 8: from 1 for the most popular to M, in equal steps of log popularity. Only the ratios of the three matter. */
export function popularityLevel(popularity: number, highest: number, lowest: number, levels: number): number {
  if (popularity >= highest) return 1;
  if (popularity <= lowest) return levels;
  const steps = (levels * Math.log(popularity / lowest)) / Math.log(highest / lowest);
  if (steps >= levels - 1 - SLACK) return 1;
  return steps < 1 ? levels : levels - Math.ceil(steps - 1 - SLACK);
}

/** Math.max(0, whole), without a branch that could not be predicted. */
const positivePart = (whole: number): number => whole & ~(whole >> 31);

export class PopularityLevels {
  private readonly log: RequestLog;
  /** By item, its count plus `floor`. Raising the floor for each call saves a pass to clear them. */
  private readonly counts: Int32Array;
  private floor = 0;

  constructor(
    nodes: number,
    items: number,
    history: number,
    private readonly levels: number,
  ) {
    this.log = new RequestLog(nodes, history);
    this.counts = new Int32Array(items + 1);
  }

  record(node: number, item: number): void {
    this.log.add(node, item);
  }

  /** An item's level among the items in a node's latest requests. */
  of(node: number, item: number): number {
    const { counts, log } = this;
    const ring = log.ring(node);
    const length = Math.min(log.seen(node), log.length);
    const floor = this.raiseFloor(length);
    let highest = 1;
    for (let i = 0; i < length; i++) {
      const asked = ring[i];
      const count = positivePart(counts[asked] - floor) + 1;
      counts[asked] = floor + count;
      if (count > highest) highest = count;
    }
    const own = positivePart(counts[item] - floor);
    let lowest = length;
    for (let i = 0; i < length && lowest > 1; i++) lowest = Math.min(lowest, counts[ring[i]] - floor);
    return popularityLevel(own, highest, lowest, this.levels);
  }

  /** Returns a floor that is above all earlier counts, and keeps `length` above it for this call. */
  private raiseFloor(length: number): number {
    if (this.floor + length >= 2 ** 30) {
      this.counts.fill(0);
      this.floor = 0;
    }
    this.floor += length;
    return this.floor - length;
  }
}
