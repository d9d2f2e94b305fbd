/** Follows nodes along their tracks at the timeline's steps, passing over the steps at which nothing can change. */
import type { Timeline, Tracks } from '../../timeline/model.js';
import { Motion, type TrackReader } from '../../timeline/track-reader.js';
import { readTracks } from '../../timeline/tracks.js';
import { firstAbove } from '../../util/search.js';

export interface Watcher {
  /** Sees a node at a step, and returns how many metres it can move before it needs to be seen again. */
  see(node: number, time: number, x: number, y: number): number;
  /** The node's stay ends. `time` is Infinity if it outlasts the timeline. */
  leave(node: number, time: number): void;
}

/** A share of a step within which two times are one, since clocks carry rounding error. */
const SAME_STEP = 1e-4;

/** The first step at or after a time. Without regular steps, any time is one. */
function stepFrom({ start, step }: Timeline, time: number): number {
  if (step === undefined || !Number.isFinite(time)) return time;
  const onGrid = start + Math.ceil((time - start) / step - SAME_STEP) * step;
  return onGrid - time < step * SAME_STEP ? time : onGrid;
}

/** Walks each node in turn through each of its stays. Tracks with no regular step are seen at their own samples. */
export function walkTracks(timeline: Timeline, tracks: Tracks, watcher: Watcher): void {
  const reader: TrackReader = readTracks(timeline)!;
  const { presenceIndex, presentFrom, presentUntil } = timeline.nodes;
  const { step, start, end } = timeline;
  // Speed is constant, or falls to nothing, from one of these times to the next.
  const changes = tracks.kind === 'samples' ? tracks.time : tracks.start;
  const slip = (step ?? 0) * SAME_STEP;
  const motion = new Motion();

  for (let node = 0; node < timeline.nodes.ids.length; node++) {
    const last = tracks.index[node + 1];
    let change = tracks.index[node];
    for (let stay = presenceIndex[node]; stay < presenceIndex[node + 1]; stay++) {
      let time = stepFrom(timeline, Math.max(presentFrom[stay], start));
      while (time < presentUntil[stay] - slip && time <= end + slip && reader.locate(node, time, motion)) {
        const slack = watcher.see(node, time, motion.x, motion.y);
        if (change < last && changes[change] <= time) change = firstAbove(changes, time, change, last);
        const nextChange = change < last ? changes[change] : Infinity;
        if (step === undefined) {
          time = nextChange;
          continue;
        }
        const speed = Math.sqrt(motion.vx * motion.vx + motion.vy * motion.vy);
        const due = Math.min(nextChange, speed > 0 ? time + slack / speed : Infinity);
        time = stepFrom(timeline, Math.max(due, time + step / 2));
      }
      watcher.leave(node, presentUntil[stay]);
    }
  }
}
