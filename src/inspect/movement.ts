/** Where the nodes go, and how fast. */
import { IMPLAUSIBLE_SPEED } from '../formats/plausible/moves.js';
import type { Nodes, SampleTracks, Timeline } from '../timeline/model.js';
import { presentUntil } from '../timeline/presence.js';
import { LINE, type TripTracks } from '../timeline/trip-tracks.js';
import { Histogram } from './histogram.js';

/** In metres. */
export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export interface Movement {
  readonly box: Box;
  /** Of each step or trip that moves. */
  readonly speeds: Histogram;
  /** Steps between samples at an implausible speed, and the first of them. */
  readonly jumps: { count: number; node: number; time: number };
}

export function emptyBox(): Box {
  return { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
}

export function widen(box: Box, x: number, y: number): void {
  if (x < box.minX) box.minX = x;
  if (x > box.maxX) box.maxX = x;
  if (y < box.minY) box.minY = y;
  if (y > box.maxY) box.maxY = y;
}

export function boxAround(x: Float64Array, y: Float64Array, box = emptyBox()): Box {
  for (let i = 0; i < x.length; i++) widen(box, x[i], y[i]);
  return box;
}

function scanSamples({ index, time, x, y }: SampleTracks, nodes: Nodes, { box, speeds, jumps }: Movement): void {
  boxAround(x, y, box);
  for (let node = 0; node + 1 < index.length; node++) {
    for (let at = index[node] + 1; at < index[node + 1]; at++) {
      const dx = x[at] - x[at - 1];
      const dy = y[at] - y[at - 1];
      const seconds = time[at] - time[at - 1];
      // A node that was away in between did not travel in a straight line.
      if ((dx === 0 && dy === 0) || seconds === 0 || presentUntil(nodes, node, time[at - 1]) < time[at]) continue;
      const speed = Math.sqrt(dx * dx + dy * dy) / seconds;
      speeds.add(speed);
      if (speed > IMPLAUSIBLE_SPEED && jumps.count++ === 0) Object.assign(jumps, { node, time: time[at] });
    }
  }
}

function scanTrips({ speed, route, lines, streets }: TripTracks, { box, speeds }: Movement): void {
  if (streets) boxAround(streets.x, streets.y, box);
  for (let at = 0; at < lines.length; at += LINE.size) {
    widen(box, lines[at + LINE.fromX], lines[at + LINE.fromY]);
    widen(box, lines[at + LINE.toX], lines[at + LINE.toY]);
  }
  const staysPut = (at: number): boolean =>
    lines[at + LINE.fromX] === lines[at + LINE.toX] && lines[at + LINE.fromY] === lines[at + LINE.toY];
  for (let trip = 0; trip < speed.length; trip++) {
    const moves = route[trip] >= 0 || !staysPut(~route[trip] * LINE.size);
    if (moves && speed[trip] > 0 && speed[trip] < Infinity) speeds.add(speed[trip]);
  }
}

/** Undefined where no node has a position. */
export function movementOf({ tracks, nodes }: Timeline): Movement | undefined {
  const movement = { box: emptyBox(), speeds: new Histogram(), jumps: { count: 0, node: -1, time: NaN } };
  if (tracks?.kind === 'samples') scanSamples(tracks, nodes, movement);
  else if (tracks) scanTrips(tracks, movement);
  return movement.box.minX <= movement.box.maxX ? movement : undefined;
}
