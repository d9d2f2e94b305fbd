/** `Request.taste`: each circle of requesters has a ranking of its own. */
import { isRoadside, nodesWhere } from '../../timeline/groups.js';
import type { Timeline } from '../../timeline/model.js';
import { Motion } from '../../timeline/track-reader.js';
import { readTracks } from '../../timeline/tracks.js';
import { PairIndex } from '../../util/pair-index.js';
import { mix32, type Random } from '../../util/random.js';
import type { Circles } from '../model.js';

/** The side of a place, in metres, where no roadside units mark them out. */
export const PLACE_SIZE = 500;
/** Keeps the numbers of cells positive on any map. */
const CELL_OFFSET = 2 ** 24;
const ROUNDS = 8;

/** The circle of a request; −1 for none. */
type CircleFinder = (node: number, time: number) => number;

function placeFinder(timeline: Timeline, size: number | undefined): CircleFinder {
  const tracks = readTracks(timeline)!;
  const at = new Motion();
  const sites = [...nodesWhere(timeline.nodes, isRoadside)].flatMap((unit) =>
    size === undefined && tracks.locate(unit, timeline.start, at) ? { x: at.x, y: at.y } : [],
  );
  const cells = new PairIndex();
  const cellOf = (metres: number): number => Math.floor(metres / (size ?? PLACE_SIZE)) + CELL_OFFSET;
  const away = (site: number): number => (sites[site].x - at.x) ** 2 + (sites[site].y - at.y) ** 2;
  return (node, time) => {
    if (!tracks.locate(node, time, at)) return -1;
    if (sites.length === 0) return cells.intern(cellOf(at.x), cellOf(at.y));
    let nearest = 0;
    for (let site = 1; site < sites.length; site++) if (away(site) < away(nearest)) nearest = site;
    return nearest;
  };
}

export function circleFinder(timeline: Timeline, circles: Circles, random: Random): CircleFinder {
  if (circles.by === 'node') return (node) => node;
  if (circles.by === 'place') return placeFinder(timeline, circles.size);
  const { index, codes } = timeline.social!.attributes[circles.attribute];
  // One with several values, such as languages, belongs to each of their circles in equal parts.
  return (node) =>
    index[node] < index[node + 1] ? codes[index[node] + random.below(index[node + 1] - index[node])] : -1;
}

/**
 * Each circle's order of the common ranks. There may be a circle for every node, so the orders are not stored but
 * computed: a Feistel network, applied again until it lands among the ranks.
 */
export class CircleOrders {
  private readonly halfBits: number;
  private readonly key: number;

  constructor(
    private readonly count: number,
    random: Random,
  ) {
    this.halfBits = Math.max(3, Math.ceil(Math.log2(count) / 2));
    this.key = random.below(2 ** 32);
  }

  /** The common rank of what a circle ranks as `own`. */
  common(circle: number, own: number): number {
    return this.permute(circle, own, true);
  }

  own(circle: number, common: number): number {
    return this.permute(circle, common, false);
  }

  private permute(circle: number, rank: number, forwards: boolean): number {
    const { halfBits, count } = this;
    const mask = (1 << halfBits) - 1;
    const key = mix32(this.key ^ mix32(circle));
    let value = rank - 1;
    do {
      for (let step = 0; step < ROUNDS; step++) {
        const round = forwards ? step : ROUNDS - 1 - step;
        // A round changes one half by a hash of the other, and so undoes itself.
        const shift = round & 1 ? halfBits : 0;
        const other = (value >> (halfBits - shift)) & mask;
        value ^= (mix32(key + other * ROUNDS + round) & mask) << shift;
      }
    } while (value >= count);
    return value + 1;
  }
}
