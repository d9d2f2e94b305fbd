import { Course } from '../../../contacts/course.js';
import { InputError, type Place, type Warn } from '../../../errors.js';
import { hashtableOrder, stringHash } from '../../java/hashing.js';
import { doubleText } from '../../java/text.js';
import { readShapes, type Point, type ShapeType } from './wkt.js';

/** Every map file's bit, for a host that `okMaps` does not restrict. */
export const ALL_LAYERS = -1;

/** Gives the node of a home, an office or a meeting spot. As in the ONE, one off the map is a fault only if it is used. */
export type Site = () => number;

interface Vertex extends Point {
  readonly place: Place;
  readonly neighbours: Set<Vertex>;
  layers: number;
  node: number;
}

/** The graph of the WKT map files, numbered, mirrored and moved as the ONE has it. */
export class StreetMap {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: number;
  readonly height: number;
  /** Bit N is set for a node that map file N holds. */
  readonly layers: Int32Array;
  /** Node v's edges are firstEdge[v] up to firstEdge[v + 1], in the order that the files name them. */
  readonly firstEdge: Uint32Array;
  readonly edgeTo: Uint32Array;
  readonly edgeLength: Float64Array;
  private readonly shiftX: number;
  private readonly shiftY: number;
  private readonly nodeAt = new Map<string, number>();

  constructor(
    readonly files: readonly string[],
    private readonly warn: Warn,
  ) {
    const vertices = readVertices(files, warn);
    if (vertices.length < 2) throw new InputError('the map has no LINESTRING with two points', { file: files[0] });
    refuseIslands(vertices);
    this.count = vertices.length;
    this.shiftX = -vertices.reduce((least, { x }) => Math.min(least, x), Infinity);
    this.shiftY = vertices.reduce((most, { y }) => Math.max(most, y), -Infinity);
    this.x = Float64Array.from(vertices, ({ x }) => x + this.shiftX);
    this.y = Float64Array.from(vertices, ({ y }) => this.shiftY - y);
    this.width = this.x.reduce((most, x) => Math.max(most, x));
    this.height = this.y.reduce((most, y) => Math.max(most, y));
    this.layers = Int32Array.from(vertices, ({ layers }) => layers);
    this.firstEdge = new Uint32Array(this.count + 1);
    const [targets, lengths]: number[][] = [[], []];
    for (const { node, neighbours } of vertices) {
      this.nodeAt.set(`${this.x[node]} ${this.y[node]}`, node);
      for (const neighbour of neighbours) {
        targets.push(neighbour.node);
        lengths.push(this.distance(node, neighbour.node));
      }
      this.firstEdge[node + 1] = targets.length;
    }
    this.edgeTo = Uint32Array.from(targets);
    this.edgeLength = Float64Array.from(lengths);
  }

  distance(a: number, b: number): number {
    const dx = this.x[a] - this.x[b];
    const dy = this.y[a] - this.y[b];
    return Math.sqrt(dx * dx + dy * dy);
  }

  neighbours(node: number): Uint32Array {
    return this.edgeTo.subarray(this.firstEdge[node], this.firstEdge[node + 1]);
  }

  /** The edge between two nodes, or −1. */
  edge(from: number, to: number): number {
    for (let edge = this.firstEdge[from]; edge < this.firstEdge[from + 1]; edge++) {
      if (this.edgeTo[edge] === to) return edge;
    }
    return -1;
  }

  courseThrough(nodes: readonly number[]): Course {
    const course = new Course(nodes);
    for (const node of nodes) course.add(this.x[node], this.y[node]);
    return course;
  }

  /** The nodes of each shape in a file that uses the map files' coordinates. */
  readNodes(file: string, type: ShapeType, layers = ALL_LAYERS): number[][] {
    const shapes = readShapes(file, [type], this.warn);
    return shapes.map(({ points, place }) => points.map((point) => this.nodeOf(point, place, layers)));
  }

  readSites(file: string): Site[] {
    return readShapes(file, ['POINT'], this.warn).map(
      ({ points, place }) =>
        () =>
          this.nodeOf(points[0], place, ALL_LAYERS),
    );
  }

  private nodeOf({ x, y }: Point, place: Place, layers: number): number {
    const node = this.nodeAt.get(`${x + this.shiftX} ${this.shiftY - y}`);
    if (node === undefined) throw new InputError(`(${x} ${y}) is off the map: ${this.nearestTo(x, y)}`, place);
    if (this.layers[node] & layers) return node;
    throw new InputError(`(${x} ${y}) is on a part of the map that okMaps rules out`, place);
  }

  private nearestTo(x: number, y: number): string {
    const gaps = this.x.map((nodeX, node) => Math.hypot(nodeX - this.shiftX - x, this.shiftY - this.y[node] - y));
    const least = gaps.reduce((a, b) => Math.min(a, b));
    return `it must be a point of a map file, and the nearest is ${Number(least.toPrecision(3))} m away`;
  }
}

function readVertices(files: readonly string[], warn: Warn): Vertex[] {
  const named = new Map<string, Vertex>();
  files.forEach((file, index) => {
    for (const { points, place } of readShapes(file, ['LINESTRING', 'MULTILINESTRING'], warn)) {
      let previous: Vertex | undefined;
      for (const { x, y } of points) {
        const name = `${doubleText(x)},${doubleText(y)}`;
        let vertex = named.get(name);
        if (!vertex) named.set(name, (vertex = { x, y, place, neighbours: new Set(), layers: 0, node: 0 }));
        vertex.layers |= 1 << (index + 1);
        if (previous && previous !== vertex) {
          vertex.neighbours.add(previous);
          previous.neighbours.add(vertex);
        }
        previous = vertex;
      }
    }
  });
  const entered = [...named.values()];
  const vertices = hashtableOrder([...named.keys()].map(stringHash)).map((index) => entered[index]);
  vertices.forEach((vertex, node) => (vertex.node = node));
  return vertices;
}

/** Blames a line outside the largest connected part. */
function refuseIslands(vertices: readonly Vertex[]): void {
  const seen = new Uint8Array(vertices.length);
  const parts: Vertex[][] = [];
  for (const seed of vertices) {
    if (seen[seed.node]) continue;
    const part = new Set([seed]);
    for (const vertex of part) {
      seen[vertex.node] = 1;
      for (const neighbour of vertex.neighbours) part.add(neighbour);
    }
    parts.push([...part]);
  }
  if (parts.length === 1) return;
  const [mainland, [{ x, y, place }]] = parts.sort((a, b) => b.length - a.length);
  const share = `${mainland.length} of its ${vertices.length} points`;
  throw new InputError(`the map is not connected: no road joins (${x} ${y}) to the part that has ${share}`, place);
}
