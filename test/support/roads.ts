import { buildRoads } from '../../src/timeline/roads-builder.js';

/** Roads from junctions, as [x, y], and straight streets, as [from, to]. A street runs both ways unless `oneWay`. */
export function roadsOf(junctions, streets, { oneWay = false } = {}) {
  const ways = streets.flatMap((street) => (oneWay ? [street] : [street, street.toReversed()]));
  return buildRoads(
    junctions,
    ways.map(([from, to]) => ({ from, to, shape: [junctions[from], junctions[to]] })),
  );
}

/** A one-way road along the x axis, of segments that end at the given distances. */
export function avenue(...ends) {
  return roadsOf(
    [0, ...ends].map((x) => [x, 0]),
    ends.map((_, i) => [i, i + 1]),
    { oneWay: true },
  );
}

/** A square grid of two-way streets, with `side` junctions to a side. */
export function gridRoads(side, block) {
  const junctions = Array.from({ length: side * side }, (_, i) => [(i % side) * block, Math.floor(i / side) * block]);
  const streets = junctions.flatMap((_, i) => [
    ...(i % side < side - 1 ? [[i, i + 1]] : []),
    ...(i + side < junctions.length ? [[i, i + side]] : []),
  ]);
  return roadsOf(junctions, streets);
}
