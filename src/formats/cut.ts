/** Cuts a timeline that is already in memory by time, area and share of nodes. */
import { Attendance, Frame, stepTime } from '../contacts/frame.js';
import { playFrames } from '../contacts/play.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { ContactsBuilder } from '../timeline/builders.js';
import { sharedColumn, type Column, type ColumnType } from '../timeline/column.js';
import type { Contacts, Nodes, SampleTracks, SocialAttribute, Timeline } from '../timeline/model.js';
import type { TripTracks } from '../timeline/trip-tracks.js';
import { firstAbove } from '../util/search.js';
import { PresenceBuilder, TracksBuilder } from './common/by-node.js';
import { Bounds, cutOf, cutsNothing, isInside, noNodeLeft, outsideSpan, type Box, type Cut } from './common/options.js';

/** The span that is left, moved inward to the timeline's steps. */
function spanLeft({ start, end, step }: Timeline, cut: Cut): { start: number; end: number } {
  const snap = (time: number, round: (steps: number) => number, slack: number): number =>
    step ? stepTime(start, step, round((time - start) / step + slack)) : time;
  return {
    start: cut.start > start ? snap(cut.start, Math.ceil, -1e-6) : start,
    end: cut.end < end ? snap(cut.end, Math.floor, 1e-6) : end,
  };
}

/** The nodes, present only while they are in the area. */
function withinArea(timeline: Timeline, area: Box, bounds: Bounds): Nodes {
  const presence = new PresenceBuilder();
  const attendance = new Attendance(
    (frame, at) => presence.enter(frame.node[at], frame.time),
    (node, time) => presence.leave(node, time),
  );
  const inside = new Frame();
  playFrames(timeline, {
    step({ time, count, node, x, y }) {
      inside.reset(time);
      for (let i = 0; i < count; i++) {
        bounds.add(x[i], y[i]);
        if (isInside(area, x[i], y[i])) inside.add(node[i], x[i], y[i]);
      }
      attendance.step(inside);
    },
  });
  return presence.finish(timeline.nodes.ids, timeline.nodes.groups, timeline.nodes.group);
}

/** The nodes that are present at some time in the span and were picked, with their old numbers. */
function nodesLeft({ nodes, start, end }: Timeline, picked?: ReadonlySet<string>): { nodes: Nodes; kept: number[] } {
  const presence = new PresenceBuilder();
  const kept: number[] = [];
  nodes.ids.forEach((id, old) => {
    if (picked?.has(id) === false) return;
    for (let stay = nodes.presenceIndex[old]; stay < nodes.presenceIndex[old + 1]; stay++) {
      if (nodes.presentFrom[stay] > end || nodes.presentUntil[stay] <= start) continue;
      if (kept.at(-1) !== old) kept.push(old);
      presence.enter(kept.length - 1, Math.max(start, nodes.presentFrom[stay]));
      if (nodes.presentUntil[stay] <= end) presence.leave(kept.length - 1, nodes.presentUntil[stay]);
    }
  });
  const ids = kept.map((old) => nodes.ids[old]);
  const group = kept.map((old) => nodes.group[old]);
  return { nodes: presence.finish(ids, nodes.groups, group), kept };
}

/** The parts of the contacts during which both nodes are still present. */
function contactsLeft({ contacts, end }: Timeline, nodes: Nodes, numbers: Int32Array): Contacts {
  const { presenceIndex: index, presentFrom: from, presentUntil: until } = nodes;
  const builder = new ContactsBuilder();
  // A part may begin later than contacts that follow its own, and must wait for them.
  const late: { start: number; end: number; row: number }[] = [];
  const parts = (visit: (start: number, stop: number, row: number) => void): void => {
    for (let row = 0; row < contacts.start.length && contacts.start[row] <= end; row++) {
      const [a, b] = [numbers[contacts.a[row]], numbers[contacts.b[row]]];
      if (a < 0 || b < 0) continue;
      const [up, down] = [contacts.start[row], contacts.end[row] > end ? Infinity : contacts.end[row]];
      let p = firstAbove(until, up, index[a], index[a + 1]);
      let q = firstAbove(until, up, index[b], index[b + 1]);
      while (p < index[a + 1] && q < index[b + 1]) {
        const start = Math.max(up, from[p], from[q]);
        if (start > up && start >= down) break;
        const stop = Math.min(down, until[p], until[q]);
        if (start < stop || up === down) visit(start, stop, row);
        if (until[p] < until[q]) p++;
        else q++;
      }
    }
  };
  const open = (start: number, stop: number, row: number): void =>
    builder.close(builder.open(start, numbers[contacts.a[row]], numbers[contacts.b[row]], contacts.link[row]), stop);
  const openLate = (upTo: number): void => {
    for (let part; (part = late.at(-1)) && part.start <= upTo; late.pop()) open(part.start, part.end, part.row);
  };
  parts((start, stop, row) => start > contacts.start[row] && late.push({ start, end: stop, row }));
  late.sort((p, q) => q.start - p.start || q.row - p.row);
  parts((start, stop, row) => {
    if (start > contacts.start[row]) return;
    openLate(start);
    open(start, stop, row);
  });
  openLate(Infinity);
  return builder.finish(contacts.links);
}

/** Keeps the points in the span, and one on either side of it. */
function samplesLeft(tracks: SampleTracks, { start, end }: Timeline, kept: readonly number[]): SampleTracks {
  const { index, time, x, y, segment, segmentIds } = tracks;
  const builder = new TracksBuilder();
  kept.forEach((old, node) => {
    const first = Math.max(index[old], firstAbove(time, start, index[old], index[old + 1]) - 1);
    const last = Math.min(index[old + 1] - 1, firstAbove(time, end, first, index[old + 1]));
    for (let at = first; at <= last; at++) builder.add(node, time[at], x[at], y[at], segment?.[at]);
  });
  return builder.finish(kept.length, segmentIds);
}

/** The index of the nodes that are left, and a function that takes their rows from a column. */
function rowsLeft(
  index: Uint32Array,
  kept: readonly number[],
): { index: Uint32Array; take: <T extends Column>(column: T) => T } {
  const left = sharedColumn(Uint32Array, kept.length + 1);
  kept.forEach((old, node) => (left[node + 1] = left[node] + index[old + 1] - index[old]));
  const take = <T extends Column>(column: T): T => {
    const taken: Column = sharedColumn(column.constructor as ColumnType, left[kept.length]);
    kept.forEach((old, node) => taken.set(column.subarray(index[old], index[old + 1]), left[node]));
    return taken as T;
  };
  return { index: left, take };
}

function tripsLeft(trips: TripTracks, kept: readonly number[]): TripTracks {
  const { index, take } = rowsLeft(trips.index, kept);
  return { ...trips, index, start: take(trips.start), speed: take(trips.speed), route: take(trips.route) };
}

function attributeLeft(attribute: SocialAttribute, kept: readonly number[]): SocialAttribute {
  const { index, take } = rowsLeft(attribute.index, kept);
  return { ...attribute, index, codes: take(attribute.codes) };
}

/** Applies Trace.start, .end, .area and .sample. Times keep their values. */
export function cutTimeline(whole: Timeline, settings: Settings, cut = cutOf(settings)): Timeline {
  if (cutsNothing(cut)) return whole;
  if (cut.area && !whole.tracks) throw settings.fault(keys.area.name, 'this trace has contacts but no positions');
  let timeline = { ...whole, ...spanLeft(whole, cut) };
  if (timeline.start > timeline.end) throw outsideSpan(settings, whole.start, whole.end);
  const bounds = new Bounds();
  if (cut.area) timeline = { ...timeline, nodes: withinArea(timeline, cut.area, bounds) };
  const { nodes, kept } = nodesLeft(timeline, cut.pick?.(whole.nodes.ids));
  if (kept.length === 0) throw noNodeLeft(settings, bounds);
  const numbers = new Int32Array(whole.nodes.ids.length).fill(-1);
  kept.forEach((old, node) => (numbers[old] = node));

  let { tracks } = timeline;
  if (tracks?.kind === 'samples') tracks = samplesLeft(tracks, timeline, kept);
  else if (tracks && kept.length < numbers.length) tracks = tripsLeft(tracks, kept);
  const attributes = timeline.social?.attributes.map((attribute) => attributeLeft(attribute, kept));
  return {
    ...timeline,
    nodes,
    contacts: contactsLeft(timeline, nodes, numbers),
    ...(tracks && { tracks }),
    ...(attributes && { social: { attributes } }),
  };
}
