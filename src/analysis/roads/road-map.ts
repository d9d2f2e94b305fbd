/** Road segments as a driver counts them: from one junction to the next. */
import type { Roads } from '../../plugin/index.js';
import { PairIndex } from '../../util/pair-index.js';

/** Directed segments, each made of one or more pieces, which are the segments of `Roads`. */
export interface RoadMap {
  readonly junctions: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
  /** The other direction of a two-way street, or −1. */
  readonly reverse: Int32Array;
  readonly segmentOfPiece: Int32Array;
}

/** A bend of up to 60° continues a street; a sharper one is a corner, as on the rim of a grid. */
const LEAST_COSINE = 0.5;

/** A WKT map has a piece for each straight stretch; these are joined. Segments that the source names stay as they are. */
export function roadMapOf(roads: Roads): RoadMap {
  const pieces = roads.from.length;
  const next = roads.ids ? new Int32Array(pieces).fill(-1) : continuations(roads);
  const continues = new Uint8Array(pieces);
  for (const piece of next) if (piece >= 0) continues[piece] = 1;

  const segmentOfPiece = new Int32Array(pieces).fill(-1);
  const [from, to, length]: number[][] = [[], [], []];
  const follow = (first: number): void => {
    const segment = from.push(roads.from[first]) - 1;
    length[segment] = 0;
    for (let piece = first; piece >= 0 && segmentOfPiece[piece] < 0; piece = next[piece]) {
      segmentOfPiece[piece] = segment;
      to[segment] = roads.to[piece];
      length[segment] += roads.length[piece];
    }
  };
  for (let piece = 0; piece < pieces; piece++) if (!continues[piece]) follow(piece);
  // What is left are rings with no junction on them.
  for (let piece = 0; piece < pieces; piece++) if (segmentOfPiece[piece] < 0) follow(piece);

  const between = new PairIndex();
  for (let piece = 0; piece < pieces; piece++) between.set(roads.from[piece], roads.to[piece], piece);
  const reverse = new Int32Array(from.length).fill(-1);
  for (let piece = 0; piece < pieces; piece++) {
    const back = between.get(roads.to[piece], roads.from[piece]);
    if (back < 0) continue;
    const [segment, other] = [segmentOfPiece[piece], segmentOfPiece[back]];
    if (segment === other || reverse[segment] >= 0 || reverse[other] >= 0) continue;
    reverse[segment] = other;
    reverse[other] = segment;
  }

  return {
    junctions: roads.junctionX.length,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    length: Float64Array.from(length),
    reverse,
    segmentOfPiece,
  };
}

/** The pieces, or segments, that start or end at each junction. */
export function meetingAt(junctions: number, from: ArrayLike<number>, to: ArrayLike<number>): number[][] {
  const meeting = Array.from({ length: junctions }, (): number[] => []);
  for (let piece = 0; piece < from.length; piece++) {
    meeting[from[piece]].push(piece);
    meeting[to[piece]].push(piece);
  }
  return meeting;
}

/** For each piece, the one that carries straight on from it where no other road joins; else −1. */
function continuations({ from, to, junctionX: x, junctionY: y }: Roads): Int32Array {
  const meeting = meetingAt(x.length, from, to);
  return Int32Array.from(from, (start, piece) => {
    const joint = to[piece];
    const others = meeting[joint].filter((other) => from[other] !== start && to[other] !== start);
    const onward = others.find((other) => from[other] === joint);
    if (onward === undefined) return -1;
    const end = to[onward];
    if (others.some((other) => from[other] !== end && to[other] !== end)) return -1;
    const turn =
      Math.atan2(y[end] - y[joint], x[end] - x[joint]) - Math.atan2(y[joint] - y[start], x[joint] - x[start]);
    return Math.cos(turn) >= LEAST_COSINE ? onward : -1;
  });
}
