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

export class PopularityLevels {
  private readonly log: RequestLog;
  /** By item; all 0 between calls. */
  private readonly counts: Int32Array;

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
    let highest = 1;
    let askedOnce = 0;
    for (let i = 0; i < length; i++) {
      const count = ++counts[ring[i]];
      if (count > highest) highest = count;
      askedOnce += Number(count === 1) - Number(count === 2);
    }
    const own = counts[item];
    let lowest = askedOnce > 0 ? 1 : length;
    for (let i = 0; i < length && lowest > 1; i++) lowest = Math.min(lowest, counts[ring[i]]);
    for (let i = 0; i < length; i++) counts[ring[i]] = 0;
    return popularityLevel(own, highest, lowest, this.levels);
  }
}
