/** Where added nodes stand: where the traffic is, or evenly along the roads. */
import Flatbush from 'flatbush';
import FlatQueue from 'flatqueue';
import type { Roads } from '../../timeline/model.js';
import type { Position } from '../../timeline/roads-builder.js';

export interface Site {
  readonly x: number;
  readonly y: number;
  readonly id?: string;
  /** An index into the timeline's roads. */
  readonly road?: number;
}

/** The first position in each square of a grid, with the number of positions in that square. */
function binned(traffic: readonly Position[], side: number): (Site & { weight: number })[] {
  const cells = new Map<string, Site & { weight: number }>();
  for (const [x, y] of traffic) {
    const name = `${Math.floor(x / side)} ${Math.floor(y / side)}`;
    const cell = cells.get(name) ?? { x, y, weight: 0 };
    cell.weight++;
    cells.set(name, cell);
  }
  return [...cells.values()];
}

// Traffic that a unit covers still counts a little, so that units beyond full coverage go to the busy places too.
const COVERED_WEIGHT = 0.01;

/** Greedy coverage: each unit takes the spot, among those that nodes pass, with the most uncovered traffic in range. */
export function busiestSites(traffic: readonly Position[], count: number, range: number): Site[] {
  const cells = binned(traffic, range / 4);
  const index = new Flatbush(cells.length);
  for (const { x, y } of cells) index.add(x, y);
  index.finish();
  const inRange = ({ x, y }: Site): number[] =>
    index.search(
      x - range,
      y - range,
      x + range,
      y + range,
      (i) => Math.hypot(cells[i].x - x, cells[i].y - y) <= range,
    );
  const gain = (cell: number): number => inRange(cells[cell]).reduce((sum, i) => sum + cells[i].weight, 0);

  // A gain only ever falls, so one that still leads when it is brought up to date is the best.
  const queue = new FlatQueue<number>();
  cells.forEach((_, cell) => queue.push(cell, -gain(cell)));
  const sites: Site[] = [];
  while (sites.length < count) {
    const cell = queue.pop()!;
    const current = gain(cell);
    if (-current <= (queue.peekValue() ?? 0)) {
      sites.push({ x: cells[cell].x, y: cells[cell].y });
      for (const covered of inRange(cells[cell])) cells[covered].weight *= COVERED_WEIGHT;
    }
    queue.push(cell, -gain(cell));
  }
  return sites;
}

export function pointAlong({ shapeIndex, shapeX, shapeY }: Roads, road: number, share: number): Site {
  const [first, last] = [shapeIndex[road], shapeIndex[road + 1] - 1];
  const legs = Array.from({ length: last - first }, (_, leg) =>
    Math.hypot(shapeX[first + leg + 1] - shapeX[first + leg], shapeY[first + leg + 1] - shapeY[first + leg]),
  );
  let left = share * legs.reduce((sum, metres) => sum + metres, 0);
  let leg = 0;
  for (; leg < legs.length - 1 && left > legs[leg]; leg++) left -= legs[leg];
  const along = (axis: Float64Array): number =>
    axis[first + leg] + (axis[first + leg + 1] - axis[first + leg]) * (left > 0 ? left / legs[leg] : 0);
  return { x: along(shapeX), y: along(shapeY), road };
}

/** One site every so many metres, over all the segments laid end to end. */
export function sitesAlongRoads(roads: Roads, count: number): Site[] {
  const spacing = roads.length.reduce((sum, metres) => sum + metres, 0) / count;
  let [road, passed] = [0, 0];
  return Array.from({ length: count }, (_, site) => {
    const due = (site + 0.5) * spacing;
    while (road < roads.length.length - 1 && passed + roads.length[road] <= due) passed += roads.length[road++];
    return pointAlong(roads, road, (due - passed) / roads.length[road]);
  });
}

const KERB_METRES = 10;

/** Where no roads are known, the places that nodes pass stand in for them, each counted once however busy it is. */
export function sitesAlongTracks(traffic: readonly Position[], count: number): Site[] {
  const places = binned(traffic, KERB_METRES).sort((p, q) => p.x - q.x || p.y - q.y);
  return Array.from({ length: count }, (_, site) => {
    const { x, y } = places[Math.floor(((site + 0.5) * places.length) / count)];
    return { x, y };
  });
}
