/** A SUMO network (`.net.xml`) as roads: a segment for each edge, without those inside junctions. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError } from '../errors.js';
import { sharedCopy } from '../timeline/column.js';
import type { Roads } from '../timeline/model.js';
import { buildRoads, type Position, type RoadSegment } from '../timeline/roads-builder.js';

interface Element {
  readonly $?: Readonly<Record<string, string | undefined>>;
  readonly edge?: readonly Element[];
  readonly lane?: readonly Element[];
  readonly junction?: readonly Element[];
}

type Fault = (element: Element, cause: string) => InputError;

const WANTED = new Set(['net', 'edge', 'lane', 'junction']);
const PREDEFINED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The parser's own entity expansion is off, since it would also expand those that a DOCTYPE defines. */
function unescape(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? PREDEFINED[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function parseNet(text: string, file: string): Element {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const cut = !/<\/net>\s*$/.test(text.slice(-200)) && text.includes('<net');
    const cause = cut ? 'the network is cut short: it does not end with </net>' : `bad XML: ${verdict.err.msg}`;
    throw new InputError(cause, { file, line: cut ? text.trimEnd().split('\n').length : verdict.err.line });
  }
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributesGroupName: '$',
    attributeNamePrefix: '',
    processEntities: false,
    captureMetaData: true,
    isArray: (name, _path, _isLeaf, isAttribute) => !isAttribute && name !== 'net',
    updateTag: (name) => WANTED.has(name),
  });
  const { net } = parser.parse(text) as { net?: Element };
  if (net === undefined) throw new InputError('this is not a SUMO network: its root element is not <net>', { file });
  return net;
}

function attribute(element: Element, name: string, fault: Fault): string {
  const value = element.$?.[name];
  if (value === undefined) throw fault(element, `the attribute ${name} is missing`);
  return unescape(value);
}

function numberIn(element: Element, name: string, fault: Fault): number {
  const text = attribute(element, name, fault);
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw fault(element, `${name}="${text}" is not a number`);
  return Number(text);
}

function shapeOf(lane: Element, fault: Fault): Position[] {
  const points = attribute(lane, 'shape', fault).trim().split(/\s+/);
  const shape = points.map((point): Position => {
    const [x, y] = point.split(',').map(Number);
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw fault(lane, `"${point}" is not a point x,y`);
    return [x, y];
  });
  return shape.length > 1 ? shape : [shape[0], shape[0]];
}

/** An edge takes the shape of its middle lane, where vehicles are, and the highest limit of its lanes. */
export function parseSumoNet(source: string, file: string): Roads {
  const text = source.replace(/\r\n?/g, '\n').trimStart();
  const fault: Fault = (element, cause) => {
    const marks = element as Record<symbol, { startIndex?: number } | undefined>;
    const offset = marks[XMLParser.getMetaDataSymbol() as symbol]?.startIndex;
    return new InputError(cause, { file, line: offset && text.slice(0, offset).split('\n').length });
  };
  const net = parseNet(text, file);
  const junctions = (net.junction ?? []).filter(({ $ }) => $?.type !== 'internal');
  const edges = (net.edge ?? []).filter(({ $ }) => ($?.function ?? 'normal') === 'normal');
  if (edges.length === 0) throw new InputError('the network has no edges', { file });

  const junctionNamed = new Map(junctions.map((junction, index) => [attribute(junction, 'id', fault), index]));
  const segments = edges.map((edge): RoadSegment => {
    const [from, to] = ['from', 'to'].map((end) => {
      const id = attribute(edge, end, fault);
      const junction = junctionNamed.get(id);
      if (junction === undefined) throw fault(edge, `there is no junction ${id}`);
      return junction;
    });
    const lane = edge.lane?.[edge.lane.length >> 1];
    if (!lane) throw fault(edge, 'the edge has no lane');
    return { from, to, shape: shapeOf(lane, fault), length: numberIn(lane, 'length', fault) };
  });
  const positions = junctions.map((node): Position => [numberIn(node, 'x', fault), numberIn(node, 'y', fault)]);
  const limits = edges.map(({ lane = [] }) => Math.max(...lane.map((each) => numberIn(each, 'speed', fault))));
  return {
    ...buildRoads(positions, segments),
    ids: edges.map((edge) => attribute(edge, 'id', fault)),
    speedLimit: sharedCopy(Float64Array, limits),
  };
}
