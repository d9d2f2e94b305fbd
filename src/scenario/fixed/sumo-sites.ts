/** Places in SUMO's files: points of interest, stopping places, and the nodes of a plain network. */
import type { Warn } from '../../errors.js';
import { frameOfLocation, type NetworkFrame } from '../../formats/common/projection.js';
import { parseSumoLanes, type Lane } from '../../formats/sumo-net.js';
import { readWholeText } from '../../io/text.js';
import { XmlTree, type XmlElement } from '../../io/xml-tree.js';
import type { Roads } from '../../timeline/model.js';
import type { Position } from '../../timeline/roads-builder.js';
import type { Frames, ListedSite } from './listed-sites.js';

const ROOTS = ['additional', 'add', 'pois', 'shapes', 'nodes'] as const;
const STOPS = ['busStop', 'trainStop', 'containerStop', 'chargingStation', 'parkingArea'] as const;
const TAGS = [...ROOTS, ...STOPS, 'poi', 'node', 'location'] as const;
type Tag = (typeof TAGS)[number];

export const SUMO_SITES = ['poi', 'node', ...STOPS].map((tag) => `<${tag}>`).join(', ');

/** Metres around a network in which a node of it may lie. */
const MARGIN = 1000;

/** `position` is in the lane's own length, which its shape need not have. `left` is to the left of the traffic. */
function pointOnLane({ shape, length }: Lane, position: number, left: number): { x: number; y: number } {
  const legs = shape.slice(1).map(([x, y], leg) => Math.hypot(x - shape[leg][0], y - shape[leg][1]));
  let rest = Math.max(0, Math.min(1, position / length || 0)) * legs.reduce((sum, metres) => sum + metres);
  let leg = 0;
  for (; leg < legs.length - 1 && rest >= legs[leg]; leg++) rest -= legs[leg];
  const [from, to] = [shape[leg], shape[leg + 1]];
  const [east, north] = [0, 1].map((axis) => (to[axis] - from[axis]) / (legs[leg] || 1));
  const toMillimetres = (metres: number): number => Math.round(metres * 1000) / 1000;
  return {
    x: toMillimetres(from[0] + east * rest - north * left),
    y: toMillimetres(from[1] + north * rest + east * left),
  };
}

/** A timeline file keeps only the middle lane of each edge, which then stands for the others. */
function middleLane({ ids, length, shapeIndex, shapeX, shapeY }: Roads, name: string): Lane | undefined {
  const edge = name.replace(/_\d+$/, '');
  const road = ids?.indexOf(edge) ?? -1;
  if (road < 0) return undefined;
  const first = shapeIndex[road];
  const shape = Array.from(shapeX.subarray(first, shapeIndex[road + 1]), (x, at): Position => [x, shapeY[first + at]]);
  return { edge, shape, length: length[road] };
}

/** netconvert moves the nodes that it is given by its `netOffset`. A file that it wrote says how far they are moved. */
function onNetwork(nodes: ListedSite[], own: NetworkFrame | undefined, network: NetworkFrame): ListedSite[] {
  const [east, north] = [0, 1].map((axis) => network.offset[axis] - (own?.offset[axis] ?? 0));
  const moved = nodes.map((node) => ({ ...node, x: node.x + east, y: node.y + north }));
  const [minX, minY, maxX, maxY] = network.box;
  const isNear = ({ x, y }: ListedSite): boolean =>
    x >= minX - MARGIN && x <= maxX + MARGIN && y >= minY - MARGIN && y <= maxY + MARGIN;
  // Beside a network on the Earth, the offset is huge, and the nodes may as well be in degrees or in its own metres.
  return network.definition === undefined || moved.some(isNear) ? moved : nodes;
}

export async function readSumoSites(
  path: string,
  { network, networkFile, roads }: Frames,
  warn: Warn,
): Promise<ListedSite[]> {
  const text = await readWholeText({ path });
  const xml = new XmlTree<Tag>(text, path, 'file', TAGS);
  const root = ROOTS.flatMap((name) => xml.top[name] ?? []).at(0) ?? {};
  const [points, stops] = [root.poi ?? [], STOPS.flatMap((tag) => root[tag] ?? [])];
  const needsLanes = networkFile && [...points, ...stops].some(({ $ }) => $?.lane !== undefined);
  const lanes = needsLanes ? parseSumoLanes(await readWholeText({ path: networkFile }), networkFile) : undefined;

  const named = (element: XmlElement<Tag>): Pick<ListedSite, 'id' | 'line'> => ({
    id: xml.attribute(element, 'id'),
    line: xml.placeOf(element).line,
  });
  const numberOr = (element: XmlElement<Tag>, name: string, usual: number): number =>
    element.$?.[name] === undefined ? usual : xml.number(element, name);
  const onLane = (element: XmlElement<Tag>, positions: (lane: Lane) => number[], left = 0): ListedSite => {
    const name = xml.attribute(element, 'lane');
    const lane = lanes ? lanes.get(name) : roads && middleLane(roads, name);
    if (!lane) throw xml.fault(element, `the lane ${name} is in no Trace.network`);
    // SUMO counts a negative position from the end of the lane.
    const [from, to = from] = positions(lane).map((position) => (position < 0 ? lane.length + position : position));
    const road = roads?.ids?.indexOf(lane.edge) ?? -1;
    return { ...named(element), ...pointOnLane(lane, (from + to) / 2, left), ...(road >= 0 && { road }) };
  };
  const plain = (point: XmlElement<Tag>): ListedSite => ({
    ...named(point),
    x: xml.number(point, 'x'),
    y: xml.number(point, 'y'),
  });
  const pointOfInterest = (point: XmlElement<Tag>): ListedSite => {
    if (point.$?.x !== undefined) return plain(point);
    if (point.$?.lane !== undefined)
      return onLane(point, () => [xml.number(point, 'pos')], numberOr(point, 'posLat', 0));
    return { ...named(point), x: xml.number(point, 'lon'), y: xml.number(point, 'lat'), inDegrees: true };
  };
  const middleOf = (stop: XmlElement<Tag>): ListedSite =>
    onLane(stop, ({ length }) => [numberOr(stop, 'startPos', 0), numberOr(stop, 'endPos', length)]);

  const own = frameOfLocation(text, path);
  const nodes = (root.node ?? []).map(plain);
  if (nodes.length > 0 && !network && !own) {
    warn(`${path}: netconvert may have moved these nodes; name its network in Trace.network to move them likewise`);
  }
  const marked = [...points.map(pointOfInterest), ...(network ? onNetwork(nodes, own, network) : nodes)];
  if (marked.length === 0) return stops.map(middleOf);
  if (stops.length > 0) warn(`${path}: left out ${stops.length} stopping places, since the file also has points`);
  return marked;
}
