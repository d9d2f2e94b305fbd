/** Counts shortest paths as in Brandes, "A faster algorithm for betweenness centrality" (2001). */
import type { Graph } from './component.js';

/** A breadth-first search from a set of sources. One object serves any number of searches, on any graphs. */
export class ShortestPaths {
  private reached = 0;
  private order = new Int32Array(0);
  private distance = new Int32Array(0);
  /** σ: how many shortest paths lead to a vertex from its nearest sources. */
  private paths = new Float64Array(0);
  /** What each shortest path to a vertex is worth to the vertices that it passes. */
  private worth = new Float64Array(0);
  /** The links that lead one hop further out, grouped by their near end in the order of the search. */
  private onward = new Int32Array(0);
  private onwardEnd = new Int32Array(0);
  private sourceCount = 0;

  /** Forgets the last search. Name the sources next, and then `spread`. */
  begin(graph: Graph): void {
    if (graph.size > this.order.length) {
      const room = graph.size * 2;
      this.order = new Int32Array(room);
      this.distance = new Int32Array(room);
      this.paths = new Float64Array(room);
      this.worth = new Float64Array(room);
      this.onwardEnd = new Int32Array(room);
    }
    if (graph.first[graph.size] > this.onward.length) this.onward = new Int32Array(graph.first[graph.size] * 2);
    const distance = this.distance;
    for (let v = 0; v < graph.size; v++) distance[v] = -1;
    this.sourceCount = 0;
  }

  addSource(v: number): void {
    if (this.distance[v] === 0) return;
    this.distance[v] = 0;
    this.paths[v] = 1;
    this.order[this.sourceCount++] = v;
  }

  spread({ first, links }: Graph): void {
    const { order, distance, paths, onward, onwardEnd } = this;
    let reached = this.sourceCount;
    let onwardCount = 0;
    for (let at = 0; at < reached; at++) {
      const v = order[at];
      const further = distance[v] + 1;
      const pathsHere = paths[v];
      for (let link = first[v], end = first[v + 1]; link < end; link++) {
        const w = links[link];
        if (distance[w] < 0) {
          distance[w] = further;
          paths[w] = 0;
          order[reached++] = w;
        } else if (distance[w] !== further) continue;
        paths[w] += pathsHere;
        onward[onwardCount++] = w;
      }
      onwardEnd[at] = onwardCount;
    }
    this.reached = reached;
  }

  /** A whole search from one vertex. */
  from(graph: Graph, source: number): void {
    this.begin(graph);
    this.addSource(source);
    this.spread(graph);
  }

  /** The sum of the distances to all that was reached. */
  totalDistance(): number {
    let total = 0;
    for (let at = 0; at < this.reached; at++) total += this.distance[this.order[at]];
    return total;
  }

  /**
   * Adds to each vertex's score `weight` times the sum, over the targets (all vertices, or those marked 1), of the
   * share of a target's shortest paths that pass through it. The ends of a path get nothing for it.
   */
  credit(scores: Float64Array, weight: number, targets?: Uint8Array): void {
    const { order, paths, worth, onward, onwardEnd } = this;
    for (let at = this.reached - 1; at >= this.sourceCount; at--) {
      const v = order[at];
      let beyond = 0;
      for (let link = onwardEnd[at - 1], end = onwardEnd[at]; link < end; link++) beyond += worth[onward[link]];
      scores[v] += weight * paths[v] * beyond;
      worth[v] = beyond + (targets ? targets[v] : 1) / paths[v];
    }
  }
}
