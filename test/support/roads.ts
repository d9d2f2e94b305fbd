/** Roads from junctions, as [x, y], and straight streets, as [from, to]. A street runs both ways unless `oneWay`. */
export function roadsOf(junctions, streets, { oneWay = false, ...rest } = {}) {
  const segments = streets.flatMap(([a, b]) =>
    oneWay
      ? [[a, b]]
      : [
          [a, b],
          [b, a],
        ],
  );
  const shape = segments.flat().map((junction) => junctions[junction]);
  const metres = ([a, b]) => Math.hypot(junctions[a][0] - junctions[b][0], junctions[a][1] - junctions[b][1]);
  return {
    junctionX: Float64Array.from(junctions, ([x]) => x),
    junctionY: Float64Array.from(junctions, ([, y]) => y),
    from: Uint32Array.from(segments, ([a]) => a),
    to: Uint32Array.from(segments, ([, b]) => b),
    length: Float64Array.from(segments, metres),
    shapeIndex: Uint32Array.from({ length: segments.length + 1 }, (_, segment) => 2 * segment),
    shapeX: Float64Array.from(shape, ([x]) => x),
    shapeY: Float64Array.from(shape, ([, y]) => y),
    ...rest,
  };
}

/** A one-way road along the x axis, of named segments that end at the given distances. */
export function avenue(...ends) {
  const junctions = [0, ...ends].map((x) => [x, 0]);
  return roadsOf(
    junctions,
    ends.map((_, i) => [i, i + 1]),
    { oneWay: true, ids: ends.map((_, i) => `s${i}`) },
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
