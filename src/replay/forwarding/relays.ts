/** `Forwarding.relays`: which neighbours a geographic hop prefers, among those that are nearer the goal. */
import { isFixed, isParked, isRoadside, nodesWhere } from '../../timeline/groups.js';
import type { Timeline } from '../../timeline/model.js';
import { parkingClusters } from '../../timeline/roads/parking-clusters.js';
import { SegmentMatcher } from '../../timeline/roads/segment-matcher.js';
import { Motion } from '../../timeline/track-reader.js';
import { readTracks, shortestRange } from '../../timeline/tracks.js';
import type { ForwardingConfig } from '../model.js';

function clusterHeads(timeline: Timeline): number[] {
  const roads = timeline.roads!;
  const [tracks, matcher, at] = [readTracks(timeline)!, new SegmentMatcher(roads), new Motion()];
  const parked = [...nodesWhere(timeline.nodes, isParked)].flatMap((node) =>
    tracks.locate(node, timeline.start, at) ? { node, x: at.x, y: at.y, segment: matcher.segmentAt(at) } : [],
  );
  return parkingClusters(parked, roads, shortestRange(timeline) ?? Infinity).flatMap(({ heads }) => heads);
}

/** For each node, a number that is higher the more it is preferred. */
function preferencesOf(timeline: Timeline, relays: ForwardingConfig['relays']): Uint8Array {
  const { groups, group } = timeline.nodes;
  if (relays === 'any') return new Uint8Array(group.length);
  if (relays === 'roadside-first') return Uint8Array.from(group, (g) => Number(isRoadside(groups[g])));
  const preferences = Uint8Array.from(group, (g) => Number(isFixed(groups[g]) === (relays === 'fixed-first')));
  if (relays === 'heads-first') for (const head of clusterHeads(timeline)) preferences[head] = 2;
  return preferences;
}

/** The preference of a node that does not relay at all. */
export const BARRED = -1;

export function relayPreferences(timeline: Timeline, { relays, roadsideRelays }: ForwardingConfig): Int8Array {
  const preferences = Int8Array.from(preferencesOf(timeline, relays));
  if (!roadsideRelays) for (const unit of nodesWhere(timeline.nodes, isRoadside)) preferences[unit] = BARRED;
  return preferences;
}
