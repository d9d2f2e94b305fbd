/** `Trace.network`: roads from a SUMO network or a WKT map, in the coordinates that the file has. */
import { InputError, type Warn } from '../errors.js';
import { readWholeText } from '../io/text.js';
import { readShapes } from '../one/movement/map/wkt.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import type { Settings } from '../settings/settings.js';
import type { Roads, Timeline } from '../timeline/model.js';
import { buildRoads, type Position, type RoadSegment } from '../timeline/roads-builder.js';
import { sampleTraffic } from './traffic.js';

interface Vertex {
  readonly position: Position;
  readonly neighbours: Set<Vertex>;
}

function readVertices(path: string, warn: Warn): Vertex[] {
  const named = new Map<string, Vertex>();
  for (const { points } of readShapes(path, ['LINESTRING', 'MULTILINESTRING'], warn)) {
    let previous: Vertex | undefined;
    for (const { x, y } of points) {
      const vertex = named.get(`${x} ${y}`) ?? { position: [x, y], neighbours: new Set() };
      named.set(`${x} ${y}`, vertex);
      if (previous && previous !== vertex) {
        vertex.neighbours.add(previous);
        previous.neighbours.add(vertex);
      }
      previous = vertex;
    }
  }
  return [...named.values()].filter(({ neighbours }) => neighbours.size > 0);
}

/** Streets are two-way, and a segment runs from junction to junction through the points that only bend it. */
function readWktRoads(path: string, warn: Warn): Roads {
  const vertices = readVertices(path, warn);
  if (vertices.length === 0) {
    throw new InputError('expected a SUMO network, or a WKT map with LINESTRINGs', { file: path });
  }
  const junctions = new Map<Vertex, number>();
  const passed = new Set<Vertex>();
  const segments: RoadSegment[] = [];
  const leave = (start: Vertex): void => {
    for (const first of start.neighbours) {
      const shape = [start.position, first.position];
      let [behind, at] = [start, first];
      while (!junctions.has(at)) {
        passed.add(at);
        [behind, at] = [at, [...at.neighbours].find((next) => next !== behind)!];
        shape.push(at.position);
      }
      segments.push({ from: junctions.get(start)!, to: junctions.get(at)!, shape });
    }
  };
  for (const vertex of vertices) if (vertex.neighbours.size !== 2) junctions.set(vertex, junctions.size);
  for (const junction of junctions.keys()) leave(junction);
  // What is left are closed loops, which need somewhere to start.
  for (const vertex of vertices) {
    if (junctions.has(vertex) || passed.has(vertex)) continue;
    junctions.set(vertex, junctions.size);
    leave(vertex);
  }
  const positions = [...junctions.keys()].map(({ position }) => position);
  return buildRoads(positions, segments);
}

export async function readRoads(path: string, warn: Warn): Promise<Roads> {
  const text = await readWholeText({ path });
  if (text.trim() === '') throw new InputError('the file is empty', { file: path });
  if (!text.trimStart().startsWith('<')) return readWktRoads(path, warn);
  const { parseSumoNet } = await import('../formats/sumo-net.js');
  return parseSumoNet(text, path);
}

const KERB_METRES = 50;

function extent(values: Float64Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)) - KERB_METRES, values.reduce((a, b) => Math.max(a, b)) + KERB_METRES];
}

/** Says why the roads look like another trace's, if they do. */
function mismatch(timeline: Timeline, roads: Roads): string | undefined {
  const [[left, right], [bottom, top]] = [extent(roads.shapeX), extent(roads.shapeY)];
  const traffic = sampleTraffic(timeline, 1000);
  const outside = traffic.filter(([x, y]) => x < left || x > right || y < bottom || y > top);
  if (outside.length * 2 > traffic.length) return 'most of the traffic lies outside it';

  const named = timeline.tracks?.kind === 'samples' ? (timeline.tracks.segmentIds ?? []) : [];
  const edges = named.filter((id) => !id.startsWith(':'));
  const known = new Set(roads.ids ?? edges);
  const unknown = edges.filter((id) => !known.has(id));
  return unknown.length * 2 > edges.length ? `it lacks most of the trace's edges, such as ${unknown[0]}` : undefined;
}

export async function addRoads(timeline: Timeline, settings: Settings, warn: Warn): Promise<Timeline> {
  const { name } = scenarioKeys.network;
  const path = settings.path(name);
  if (path === undefined) return timeline;
  if (timeline.tracks?.kind === 'trips' && timeline.roads) {
    throw settings.fault(name, 'the hosts move on a map of their own, which gives the roads');
  }
  const roads = await readRoads(path, warn);
  const doubt = mismatch(timeline, roads);
  if (doubt) warn(`${path} may not be this trace's network: ${doubt}`);
  return { ...timeline, roads };
}
