import type { Course } from '../../contacts/course.js';
import type { Cruise } from '../../contacts/cruise.js';
import { ColumnBuilder, sharedColumn, type Progress } from '../../timeline/column.js';
import {
  END_OF_ROUTE,
  LINE,
  MOST_ONWARD,
  ONWARD_BITS,
  type Streets,
  type TripTracks,
} from '../../timeline/trip-tracks.js';
import type { Clock } from '../clock.js';
import type { StreetMap } from './map/street-map.js';
import type { Point } from './map/wkt.js';

/** Stands in for the infinite speed of a jump in a trace. */
const TOP_SPEED = 1e30;

/** Turns cruises into the tracks that a timeline stores. */
export class TrackRecorder {
  private readonly host = new ColumnBuilder(Uint32Array);
  private readonly start = new ColumnBuilder(Float64Array);
  private readonly speed = new ColumnBuilder(Float32Array);
  /** Negative codes wrap, and wrap back in `finish`. A fifth kind of array would slow every builder's `push`. */
  private readonly route = new ColumnBuilder(Uint32Array);
  private readonly lines: ColumnBuilder<Float64Array>;
  private readonly turns = new ColumnBuilder(Uint16Array);
  private readonly counts: Uint32Array;
  private readonly places: Point[];
  private readonly stored = new WeakMap<Course, number>();

  constructor(
    places: readonly Point[],
    private readonly clock: Clock,
    progress: Progress,
    private readonly network?: { readonly map: StreetMap; readonly streets: Streets },
  ) {
    this.lines = new ColumnBuilder<Float64Array>(Float64Array, progress);
    this.places = [...places];
    this.counts = new Uint32Array(places.length);
  }

  add(host: number, cruise: Cruise): void {
    const rest = this.places[host];
    this.places[host] = cruise.end;
    if (cruise.firstStep < this.clock.zero) return;
    if (this.counts[host] === 0) this.addRest(host, 0, rest);
    const time = this.clock.timeOf(cruise.firstStep);
    if (cruise.x !== rest.x || cruise.y !== rest.y) this.addRest(host, time, cruise);
    if (cruise.speed === 0) return;

    const { course, target, end } = cruise;
    const speed = Math.min(cruise.speed, TOP_SPEED);
    const origin = course.along(target) - cruise.lead;
    if (end.target === target) return this.addLine(host, time, speed, cruise, end, this.roadTo(course, target));
    if (cruise.lead > 0) this.addLine(host, time, speed, cruise, pointOf(course, target), this.roadTo(course, target));

    const lastOnRoad = Math.min(end.target, course.nodes.length) - 1;
    if (lastOnRoad > target && course.along(lastOnRoad) > course.along(target)) {
      this.addTrip(host, time + cruise.lead / speed, speed, this.routeOver(course, target, lastOnRoad));
    }
    for (let from = Math.max(target, lastOnRoad); from < Math.min(end.target, course.count - 1); from++) {
      const to = from + 1 < end.target ? pointOf(course, from + 1) : end;
      const passing = time + (course.along(from) - origin) / speed;
      this.addLine(host, passing, speed, pointOf(course, from), to, this.roadTo(course, from + 1));
    }
  }

  finish(): TripTracks {
    const { counts } = this;
    this.places.forEach((place, host) => counts[host] === 0 && this.addRest(host, 0, place));
    const index = sharedColumn(Uint32Array, counts.length + 1);
    counts.forEach((count, host) => (index[host + 1] = index[host] + count));

    const total = this.host.length;
    const start = sharedColumn(Float64Array, total);
    const speed = sharedColumn(Float32Array, total);
    const route = sharedColumn(Int32Array, total);
    const free = index.slice();
    for (let trip = 0; trip < total; trip++) {
      const host = this.host.get(trip);
      const at = free[host]++;
      // Rounding, or a jump, can put a trip a hair before the one that it follows.
      start[at] = Math.max(this.start.get(trip), at > index[host] ? start[at - 1] : 0);
      speed[at] = this.speed.get(trip);
      route[at] = this.route.get(trip);
    }
    const [lines, turns] = [this.lines.finish(), this.turns.finish()];
    return {
      kind: 'trips',
      index,
      start,
      speed,
      route,
      lines,
      turns,
      ...(this.network && { streets: this.network.streets }),
    };
  }

  private addTrip(host: number, time: number, speed: number, route: number): void {
    this.host.push(host);
    this.start.push(time);
    this.speed.push(speed);
    this.route.push(route);
    this.counts[host]++;
  }

  private addRest(host: number, time: number, place: Point): void {
    this.addLine(host, time, 0, place, place, -1);
  }

  private addLine(host: number, time: number, speed: number, from: Point, to: Point, road: number): void {
    this.addTrip(host, time, speed, ~(this.lines.length / LINE.size));
    const { lines } = this;
    lines.push(from.x);
    lines.push(from.y);
    lines.push(to.x);
    lines.push(to.y);
    lines.push(road);
  }

  /** The road of the leg that leads to a waypoint, or −1. */
  private roadTo({ nodes }: Course, waypoint: number): number {
    if (!this.network || waypoint === 0 || waypoint >= nodes.length) return -1;
    return this.network.streets.road[this.network.map.edge(nodes[waypoint - 1], nodes[waypoint])] ?? -1;
  }

  private routeOver(course: Course, first: number, last: number): number {
    const whole = first === 0 && last === course.nodes.length - 1;
    const known = whole ? this.stored.get(course) : undefined;
    if (known !== undefined) return known;

    const { turns } = this;
    const { map, streets } = this.network!;
    const { nodes } = course;
    const route = turns.length;
    if (whole) this.stored.set(course, route);
    turns.push(nodes[first] & 0xffff);
    turns.push(nodes[first] >>> 16);
    for (let at = first; at < last;) {
      const point = nodes[at++];
      let edge = map.edge(point, nodes[at]);
      if (edge < 0) continue; // A host with nowhere to go "moves" to the node that it is on.
      let turn = (edge - streets.firstEdge[point]) << ONWARD_BITS;
      for (; at < last && (turn & MOST_ONWARD) < MOST_ONWARD; at++, turn++) {
        edge = streets.onward[edge];
        if (edge < 0 || streets.to[edge] !== nodes[at + 1]) break;
      }
      turns.push(turn);
    }
    turns.push(END_OF_ROUTE);
    return route;
  }
}

function pointOf(course: Course, waypoint: number): Point {
  return { x: course.x(waypoint), y: course.y(waypoint) };
}
