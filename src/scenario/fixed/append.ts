/** Lengthens a timeline's columns by nodes that never move and never leave. */
import { sharedColumn, type Column, type ColumnType } from '../../timeline/column.js';
import type { Group, SampleTracks, Timeline, Tracks } from '../../timeline/model.js';
import { LINE, type TripTracks } from '../../timeline/trip-tracks.js';
import type { Site } from './sites.js';

export interface FixedNode extends Site {
  readonly id: string;
  readonly role: 'rsu' | 'parked';
}

function extended<T extends Column>(column: T, values: readonly number[]): T {
  const longer = sharedColumn(column.constructor as ColumnType, column.length + values.length);
  longer.set(column);
  longer.set(values, column.length);
  return longer as T;
}

type Extend = <T extends Column>(column: T, value: (node: FixedNode, index: number) => number) => T;

function extender(added: readonly FixedNode[]): Extend {
  return (column, value) => extended(column, added.map(value));
}

function extendSamples(tracks: SampleTracks, added: readonly FixedNode[], { start, roads }: Timeline): SampleTracks {
  const extend = extender(added);
  const names = new Map(tracks.segmentIds?.map((name, index) => [name, index]));
  const segmentOf = ({ road }: FixedNode): number => {
    const name = road === undefined ? undefined : roads?.ids?.[road];
    if (name !== undefined && !names.has(name)) names.set(name, names.size);
    return name === undefined ? -1 : names.get(name)!;
  };
  return {
    ...tracks,
    index: extend(tracks.index, (_, i) => tracks.time.length + i + 1),
    time: extend(tracks.time, () => start),
    x: extend(tracks.x, ({ x }) => x),
    y: extend(tracks.y, ({ y }) => y),
    ...(tracks.segment && { segment: extend(tracks.segment, segmentOf), segmentIds: [...names.keys()] }),
  };
}

function extendTrips(tracks: TripTracks, added: readonly FixedNode[], { start }: Timeline): TripTracks {
  const extend = extender(added);
  const lines = added.flatMap(({ x, y, road = -1 }) => [x, y, x, y, road]);
  return {
    ...tracks,
    index: extend(tracks.index, (_, i) => tracks.start.length + i + 1),
    start: extend(tracks.start, () => start),
    speed: extend(tracks.speed, () => 0),
    route: extend(tracks.route, (_, i) => ~(tracks.lines.length / LINE.size + i)),
    lines: extended(tracks.lines, lines),
  };
}

/** Everything but the contacts. Roads, routes and the map are shared with the old timeline. */
export function appendNodes(timeline: Timeline, tracks: Tracks, added: readonly FixedNode[]): Timeline {
  const { nodes, social, start } = timeline;
  const extend = extender(added);
  const roles = [...new Set(added.map(({ role }) => role))];
  const attributes = social?.attributes.map((attribute) => ({
    ...attribute,
    index: extend(attribute.index, () => attribute.codes.length),
  }));
  return {
    ...timeline,
    nodes: {
      ids: [...nodes.ids, ...added.map(({ id }) => id)],
      groups: [...nodes.groups, ...roles.map((role): Group => ({ name: role, role }))],
      group: extend(nodes.group, ({ role }) => nodes.groups.length + roles.indexOf(role)),
      presenceIndex: extend(nodes.presenceIndex, (_, i) => nodes.presentFrom.length + i + 1),
      presentFrom: extend(nodes.presentFrom, () => start),
      presentUntil: extend(nodes.presentUntil, () => Infinity),
    },
    tracks: tracks.kind === 'samples' ? extendSamples(tracks, added, timeline) : extendTrips(tracks, added, timeline),
    ...(attributes && { social: { attributes } }),
  };
}
