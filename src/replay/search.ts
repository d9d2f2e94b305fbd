import type { Graph } from './graph.js';

/** A breadth-first search of the current graph that goes only as far as it is asked to, and can be taken up again. */
export class Search {
  /** The node that each was reached from; −1 for a source. */
  readonly parent: Int32Array;
  /** The nodes reached so far, nearest first. */
  readonly order: Int32Array;
  count = 0;
  private expanded = 0;
  private readonly isReached: Uint8Array;

  constructor(private readonly graph: Graph) {
    this.parent = new Int32Array(graph.nodeCount);
    this.order = new Int32Array(graph.nodeCount);
    this.isReached = new Uint8Array(graph.nodeCount);
  }

  reset(): void {
    const { isReached, order, count } = this;
    if (count * 64 > isReached.length) isReached.fill(0);
    else for (let i = 0; i < count; i++) isReached[order[i]] = 0;
    this.count = this.expanded = 0;
  }

  addSource(node: number): void {
    if (this.isReached[node]) return;
    this.isReached[node] = 1;
    this.parent[node] = -1;
    this.order[this.count++] = node;
  }

  /** Reaches the neighbours of one more node. False when there is none left. */
  expand(): boolean {
    if (this.expanded === this.count) return false;
    const { graph, isReached, parent, order } = this;
    const node = order[this.expanded++];
    const first = graph.offset[node];
    const end = first + graph.degree(node);
    const peers = graph.peers;
    let count = this.count;
    for (let at = first; at < end; at++) {
      const peer = peers[at];
      if (isReached[peer]) continue;
      isReached[peer] = 1;
      parent[peer] = node;
      order[count++] = peer;
    }
    this.count = count;
    return true;
  }

  /** Reaches all that is connected to the sources. */
  exhaust(): void {
    while (this.expand());
  }

  /** The hops from a source to a node that has been reached. */
  depthOf(node: number): number {
    let hops = 0;
    for (let at = this.parent[node]; at >= 0; at = this.parent[at]) hops++;
    return hops;
  }

  reaches(node: number): boolean {
    while (!this.isReached[node] && this.expand());
    return this.isReached[node] === 1;
  }
}
