/** A snapshot of one connected component of the contact graph. */
import type { View } from '../../../plugin/index.js';
import { withRoom } from '../../../util/grow.js';

/** An undirected graph on the vertices 0 to `size` − 1. The arrays may be longer than it needs. */
export interface Graph {
  readonly size: number;
  /** The neighbours of v are `links[first[v]]` up to, but not including, `links[first[v + 1]]`. */
  readonly first: Int32Array;
  readonly links: Int32Array;
}

/** Holds one component at a time, in buffers that the next `read` uses again. */
export class Component implements Graph {
  size = 0;
  first = new Int32Array(16);
  links = new Int32Array(16);
  /** The node that each vertex stands for. */
  readonly nodes: Int32Array;
  private readonly vertices: Int32Array;
  private readonly neighbours: Int32Array;

  constructor(
    private readonly graph: Pick<View['graph'], 'neighbours'>,
    private readonly nodeCount: number,
  ) {
    this.nodes = new Int32Array(nodeCount);
    this.vertices = new Int32Array(nodeCount).fill(-1);
    this.neighbours = new Int32Array(nodeCount);
  }

  /** A node's vertex; −1 if it lies outside. */
  vertexOf(node: number): number {
    return this.vertices[node];
  }

  /** Becomes the component that `start` is in now. */
  read(start: number): void {
    const { nodes, vertices, neighbours } = this;
    for (let v = 0; v < this.size; v++) vertices[nodes[v]] = -1;
    nodes[0] = start;
    vertices[start] = 0;
    let size = 1;
    let linkCount = 0;
    for (let v = 0; v < size; v++) {
      const degree = this.graph.neighbours(nodes[v], neighbours);
      const links = (this.links = withRoom(this.links, linkCount + degree));
      for (let i = 0; i < degree; i++) {
        const node = neighbours[i];
        if (vertices[node] < 0) {
          vertices[node] = size;
          nodes[size++] = node;
        }
        links[linkCount++] = vertices[node];
      }
      this.first = withRoom(this.first, v + 1);
      this.first[v + 1] = linkCount;
    }
    this.size = size;
  }

  /** Becomes in turn each component that has a node for which `wanted` holds, and calls `visit`. */
  forEach(wanted: (node: number) => boolean, visit: () => void): void {
    const seen = new Uint8Array(this.nodeCount);
    for (let node = 0; node < this.nodeCount; node++) {
      if (seen[node] || !wanted(node)) continue;
      this.read(node);
      for (let v = 0; v < this.size; v++) seen[this.nodes[v]] = 1;
      visit();
    }
  }
}
