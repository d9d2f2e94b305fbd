import { sharedCopy } from './column.js';
import type { Roads } from './model.js';

export type Position = readonly [x: number, y: number];

export interface RoadSegment {
  /** Indexes of junctions. */
  readonly from: number;
  readonly to: number;
  /** Both ends included. */
  readonly shape: readonly Position[];
  /** By default, that of the shape. */
  readonly length?: number;
}

function lengthOf(shape: readonly Position[]): number {
  return shape.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - shape[i][0], y - shape[i][1]), 0);
}

/** Lays junctions and directed segments out as columns. */
export function buildRoads(junctions: readonly Position[], segments: readonly RoadSegment[]): Roads {
  const reals = <T>(items: readonly T[], value: (item: T) => number): Float64Array =>
    sharedCopy(Float64Array, items.map(value));
  const indexes = (value: (segment: RoadSegment) => number): Uint32Array =>
    sharedCopy(Uint32Array, segments.map(value));
  const points = segments.flatMap(({ shape }) => shape);
  const shapeIndex = [0];
  segments.forEach(({ shape }, segment) => shapeIndex.push(shapeIndex[segment] + shape.length));
  return {
    junctionX: reals(junctions, ([x]) => x),
    junctionY: reals(junctions, ([, y]) => y),
    from: indexes(({ from }) => from),
    to: indexes(({ to }) => to),
    length: reals(segments, ({ length, shape }) => length ?? lengthOf(shape)),
    shapeIndex: sharedCopy(Uint32Array, shapeIndex),
    shapeX: reals(points, ([x]) => x),
    shapeY: reals(points, ([, y]) => y),
  };
}
