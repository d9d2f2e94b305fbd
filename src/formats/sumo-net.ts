/** A SUMO network (`.net.xml`) as roads: a segment for each edge, without those inside junctions. */
import { InputError } from '../errors.js';
import { XmlTree, type XmlElement } from '../io/xml-tree.js';
import { sharedCopy } from '../timeline/column.js';
import type { Roads } from '../timeline/model.js';
import { buildRoads, type Position, type RoadSegment } from '../timeline/roads-builder.js';

const TAGS = ['net', 'edge', 'lane', 'junction'] as const;
type Tag = (typeof TAGS)[number];

function shapeOf(lane: XmlElement<Tag>, xml: XmlTree<Tag>): Position[] {
  const points = xml.attribute(lane, 'shape').trim().split(/\s+/);
  const shape = points.map((point): Position => {
    const [x, y] = point.split(',').map(Number);
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw xml.fault(lane, `"${point}" is not a point x,y`);
    return [x, y];
  });
  return shape.length > 1 ? shape : [shape[0], shape[0]];
}

/** An edge takes the shape of its middle lane, where vehicles are, and the highest limit of its lanes. */
export function parseSumoNet(source: string, file: string): Roads {
  const xml = new XmlTree(source, file, 'network', TAGS);
  const [net] = xml.top.net ?? [];
  if (net === undefined) throw new InputError('this is not a SUMO network: its root element is not <net>', { file });
  const junctions = (net.junction ?? []).filter(({ $ }) => $?.type !== 'internal');
  const edges = (net.edge ?? []).filter(({ $ }) => ($?.function ?? 'normal') === 'normal');
  if (edges.length === 0) throw new InputError('the network has no edges', { file });

  const junctionNamed = new Map(junctions.map((junction, index) => [xml.attribute(junction, 'id'), index]));
  const segments = edges.map((edge): RoadSegment => {
    const [from, to] = ['from', 'to'].map((end) => {
      const id = xml.attribute(edge, end);
      const junction = junctionNamed.get(id);
      if (junction === undefined) throw xml.fault(edge, `there is no junction ${id}`);
      return junction;
    });
    const lane = edge.lane?.[edge.lane.length >> 1];
    if (!lane) throw xml.fault(edge, 'the edge has no lane');
    return { from, to, shape: shapeOf(lane, xml), length: xml.number(lane, 'length') };
  });
  const positions = junctions.map((node): Position => [xml.number(node, 'x'), xml.number(node, 'y')]);
  const limits = edges.map(({ lane = [] }) => Math.max(...lane.map((each) => xml.number(each, 'speed'))));
  return {
    ...buildRoads(positions, segments),
    ids: edges.map((edge) => xml.attribute(edge, 'id')),
    speedLimit: sharedCopy(Float64Array, limits),
  };
}

export interface Lane {
  readonly edge: string;
  readonly shape: readonly Position[];
  readonly length: number;
}

/** Every lane by its id, for what is placed beside one. A WKT map has none. */
export function parseSumoLanes(source: string, file: string): Map<string, Lane> {
  const lanes = new Map<string, Lane>();
  if (!source.trimStart().startsWith('<')) return lanes;
  const xml = new XmlTree(source, file, 'network', TAGS);
  for (const element of xml.top.net?.[0].edge ?? []) {
    const edge = xml.attribute(element, 'id');
    (element.lane ?? []).forEach((lane, index) => {
      lanes.set(lane.$?.id ?? `${edge}_${index}`, {
        edge,
        shape: shapeOf(lane, xml),
        length: xml.number(lane, 'length'),
      });
    });
  }
  return lanes;
}
