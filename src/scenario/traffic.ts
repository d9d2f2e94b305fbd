import type { Timeline } from '../timeline/model.js';
import type { Position } from '../timeline/roads-builder.js';
import { Motion } from '../timeline/track-reader.js';
import { readTracks } from '../timeline/tracks.js';

// Steps of the golden ratio cover a span evenly, and never fall in with a daily or hourly rhythm.
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** About `count` positions of the nodes that can move, spread evenly over the time that they are present. */
export function sampleTraffic(timeline: Timeline, count: number): Position[] {
  const reader = readTracks(timeline);
  if (!reader) return [];
  const { ids, groups, group, presenceIndex, presentFrom, presentUntil } = timeline.nodes;
  const movers = [...ids.keys()].filter((node) => groups[group[node]].role === undefined);
  const stays = movers.flatMap((node) =>
    Array.from({ length: presenceIndex[node + 1] - presenceIndex[node] }, (_, i) => {
      const from = Math.max(presentFrom[presenceIndex[node] + i], timeline.start);
      const seconds = Math.max(0, Math.min(presentUntil[presenceIndex[node] + i], timeline.end) - from);
      // In a frozen snapshot every node counts the same.
      return { node, from, seconds, weight: timeline.end > timeline.start ? seconds : 1 };
    }),
  );
  const total = stays.reduce((sum, { weight }) => sum + weight, 0);

  const positions: Position[] = [];
  const motion = new Motion();
  let [due, taken] = [0.5, 0];
  for (const { node, from, seconds, weight } of stays) {
    for (due += (weight / total) * count; due >= 1; due--) {
      const time = from + ((++taken * GOLDEN) % 1) * seconds;
      if (reader.locate(node, time, motion)) positions.push([motion.x, motion.y]);
    }
  }
  return positions;
}
