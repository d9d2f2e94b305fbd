/** What a navigation service would report of each road segment, measured on the past. */
import { Motion, type View } from '../../../plugin/index.js';
import type { SegmentMatcher } from '../../../timeline/roads/segment-matcher.js';

export interface Traffic {
  /** θ: vehicles a metre. */
  readonly density: Float64Array;
  /** The segment's length over the mean speed on it, in seconds (Eq. 6 of PCCMPV). */
  readonly travelTime: Float64Array;
}

const SNAPSHOTS = 32;
/** Metres a second. It keeps the travel time finite where every vehicle was seen standing. */
const CRAWL = 1;

/**
 * When the statistics in force were taken. Updates come each `period`; in the first period they come whenever the
 * trace's age has doubled, so that a short run with no training has statistics too.
 */
export function lastTrafficUpdate({ now, start }: Pick<View, 'now' | 'start'>, period: number): number {
  const age = now - start;
  if (age >= period) return start + Math.floor(age / period) * period;
  return age < 1 ? start : start + 2 ** (31 - Math.clz32(age));
}

/** Looks at every moving node at evenly spaced times after `since`, up to `until`. */
export function measureTraffic(view: View, matcher: SegmentMatcher, since: number, until: number): Traffic {
  const lengths = view.roads!.length;
  const seen = new Float64Array(lengths.length);
  const speeds = new Float64Array(lengths.length);
  const motion = new Motion();
  for (let node = 0; node < view.nodes.count; node++) {
    if (view.nodes.isFixed(node)) continue;
    for (let back = SNAPSHOTS - 1; back >= 0; back--) {
      if (!view.locate(node, motion, until - ((until - since) * back) / SNAPSHOTS)) continue;
      const segment = matcher.segmentAt(motion);
      seen[segment]++;
      speeds[segment] += Math.hypot(motion.vx, motion.vy);
    }
  }

  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const usualSpeed = total(speeds) / (total(seen) || 1);
  const speedOn = (segment: number): number => (seen[segment] > 0 ? speeds[segment] / seen[segment] : usualSpeed);
  return {
    density: lengths.map((length, segment) => (length > 0 ? seen[segment] / SNAPSHOTS / length : 0)),
    travelTime: lengths.map((length, segment) => length / Math.max(CRAWL, speedOn(segment))),
  };
}
