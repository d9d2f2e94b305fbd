import { sharedColumn, sharedCopy } from '../../../timeline/column.js';
import type { Roads } from '../../../timeline/model.js';
import type { Streets } from '../../../timeline/trip-tracks.js';
import type { StreetMap } from './street-map.js';

/** The map as a timeline holds it. A road runs from junction to junction, through the nodes that only bend it. */
export function roadsOf(map: StreetMap): { roads: Roads; streets: Streets } {
  const { firstEdge, edgeTo, edgeLength } = map;
  const nodes = [...map.x.keys()];
  const corners = nodes.filter((node) => firstEdge[node + 1] - firstEdge[node] !== 2);
  // A map that is one closed loop still needs somewhere for its roads to start.
  const junctions = corners.length > 0 ? corners : [0];
  const junctionAt = new Map(junctions.map((node, junction) => [node, junction]));

  const onward = sharedColumn(Int32Array, edgeTo.length).fill(-1);
  const road = sharedColumn(Int32Array, edgeTo.length);
  const [from, to, length, shape, shapeIndex]: number[][] = [[], [], [], [], [0]];
  junctions.forEach((start, junction) => {
    for (let first = firstEdge[start]; first < firstEdge[start + 1]; first++) {
      let metres = 0;
      shape.push(start);
      for (let edge = first; edge >= 0; edge = onward[edge]) {
        const [behind, node] = [shape[shape.length - 1], edgeTo[edge]];
        road[edge] = from.length;
        metres += edgeLength[edge];
        shape.push(node);
        const end = junctionAt.get(node);
        if (end !== undefined) to.push(end);
        else onward[edge] = firstEdge[node] + (edgeTo[firstEdge[node]] === behind ? 1 : 0);
      }
      from.push(junction);
      length.push(metres);
      shapeIndex.push(shape.length);
    }
  });

  const coordinates = (axis: Float64Array, of: number[]): Float64Array =>
    sharedCopy(
      Float64Array,
      of.map((node) => axis[node]),
    );
  return {
    roads: {
      junctionX: coordinates(map.x, junctions),
      junctionY: coordinates(map.y, junctions),
      from: sharedCopy(Uint32Array, from),
      to: sharedCopy(Uint32Array, to),
      length: sharedCopy(Float64Array, length),
      shapeIndex: sharedCopy(Uint32Array, shapeIndex),
      shapeX: coordinates(map.x, shape),
      shapeY: coordinates(map.y, shape),
    },
    streets: {
      x: coordinates(map.x, nodes),
      y: coordinates(map.y, nodes),
      firstEdge: sharedCopy(Uint32Array, firstEdge),
      to: sharedCopy(Uint32Array, edgeTo),
      length: sharedCopy(Float64Array, edgeLength),
      onward,
      road,
    },
  };
}
