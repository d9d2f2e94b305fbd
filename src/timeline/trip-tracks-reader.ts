import { firstAbove } from '../util/search.js';
import type { Motion, TrackReader } from './track-reader.js';
import { END_OF_ROUTE, LINE, MOST_ONWARD, ONWARD_BITS, type Streets, type TripTracks } from './trip-tracks.js';

/** How far a node has been followed along a route. */
const CURSOR = { trip: 0, turn: 1, onward: 2, edge: 3, point: 4, size: 5 } as const;

export class TripTrackReader implements TrackReader {
  private readonly cursors: Int32Array;
  /** Metres from the start of its route to the edge that a node's cursor is on; Infinity if it is on none. */
  private readonly passed: Float64Array;

  constructor(private readonly tracks: TripTracks) {
    const nodes = tracks.index.length - 1;
    this.cursors = new Int32Array(nodes * CURSOR.size);
    this.passed = new Float64Array(nodes).fill(Infinity);
    for (let node = 0; node < nodes; node++) this.cursors[node * CURSOR.size + CURSOR.trip] = tracks.index[node];
  }

  locate(node: number, time: number, into: Motion): boolean {
    const { index, start, speed: speeds, route: routes, streets } = this.tracks;
    const first = index[node];
    const last = index[node + 1] - 1;
    if (!(first <= last)) return false;

    let trip = this.cursors[node * CURSOR.size + CURSOR.trip];
    if (start[trip] > time || (trip < last && start[trip + 1] <= time)) {
      trip = tripAt(start, time, trip, first, last);
      this.cursors[node * CURSOR.size + CURSOR.trip] = trip;
      this.passed[node] = Infinity;
    }

    const speed = time < start[trip] ? 0 : speeds[trip];
    const metres = speed > 0 ? speed * (time - start[trip]) : 0;
    if (streets && routes[trip] >= 0) this.followStreets(streets, node, routes[trip], metres, speed, into);
    else this.followLine(~routes[trip] * LINE.size, metres, speed, into);
    return true;
  }

  private followLine(line: number, metres: number, speed: number, into: Motion): void {
    const { lines } = this.tracks;
    into.x = lines[line + LINE.fromX];
    into.y = lines[line + LINE.fromY];
    into.segment = lines[line + LINE.road];
    const dx = lines[line + LINE.toX] - into.x;
    const dy = lines[line + LINE.toY] - into.y;
    move(into, dx, dy, Math.sqrt(dx * dx + dy * dy), metres, speed);
  }

  private followStreets(
    streets: Streets,
    node: number,
    route: number,
    metres: number,
    speed: number,
    into: Motion,
  ): void {
    const { cursors } = this;
    const { turns } = this.tracks;
    const cursor = node * CURSOR.size;
    let passed = this.passed[node];
    let turn = cursors[cursor + CURSOR.turn];
    let onward = cursors[cursor + CURSOR.onward];
    let edge = cursors[cursor + CURSOR.edge];
    let point = cursors[cursor + CURSOR.point];
    if (passed > metres || passed === Infinity) {
      passed = 0;
      point = turns[route] | (turns[route + 1] << 16);
      turn = route + 2;
      edge = streets.firstEdge[point] + (turns[turn] >> ONWARD_BITS);
      onward = turns[turn] & MOST_ONWARD;
    }
    while (passed + streets.length[edge] <= metres && (onward > 0 || turns[turn + 1] !== END_OF_ROUTE)) {
      passed += streets.length[edge];
      point = streets.to[edge];
      if (onward-- > 0) edge = streets.onward[edge];
      else {
        edge = streets.firstEdge[point] + (turns[++turn] >> ONWARD_BITS);
        onward = turns[turn] & MOST_ONWARD;
      }
    }
    this.passed[node] = passed;
    cursors[cursor + CURSOR.turn] = turn;
    cursors[cursor + CURSOR.onward] = onward;
    cursors[cursor + CURSOR.edge] = edge;
    cursors[cursor + CURSOR.point] = point;

    into.x = streets.x[point];
    into.y = streets.y[point];
    into.segment = streets.road[edge];
    const next = streets.to[edge];
    move(into, streets.x[next] - into.x, streets.y[next] - into.y, streets.length[edge], metres - passed, speed);
  }
}

/** The last trip to start by `time`, or else the first. It is seldom far from `near`, so the search widens from there. */
function tripAt(start: Float64Array, time: number, near: number, first: number, last: number): number {
  let from = near;
  let to = near + 1;
  for (let step = 1; to <= last && start[to] <= time; step *= 2) {
    from = to;
    to = Math.min(last + 1, to + step);
  }
  for (let step = 1; from > first && start[from] > time; step *= 2) {
    to = from;
    from = Math.max(first, from - step);
  }
  return firstAbove(start, time, from + 1, to) - 1;
}

/** Takes a motion `metres` along a leg from the leg's start, and stops it at the end. */
function move(motion: Motion, dx: number, dy: number, length: number, metres: number, speed: number): void {
  const arrived = metres >= length;
  const share = arrived ? 1 : metres / length;
  motion.x += dx * share;
  motion.y += dy * share;
  motion.vx = arrived ? 0 : (dx * speed) / length;
  motion.vy = arrived ? 0 : (dy * speed) / length;
}
