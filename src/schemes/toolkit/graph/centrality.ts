/** The four classic centralities, on a connected graph. Each returns a score for every vertex. */
import type { Graph } from './component.js';
import { ShortestPaths } from './shortest-paths.js';

export type Centrality = (graph: Graph, search?: ShortestPaths) => Float64Array;

const POWER_STEPS = 2000;
const POWER_TOLERANCE = 1e-10;

export function degree({ size, first }: Graph): Float64Array {
  return new Float64Array(size).map((_, v) => first[v + 1] - first[v]);
}

/** The reciprocal of the mean distance to the other vertices. */
export function closeness(graph: Graph, search = new ShortestPaths()): Float64Array {
  const scores = new Float64Array(graph.size);
  if (graph.size === 1) return scores;
  for (let v = 0; v < graph.size; v++) {
    search.from(graph, v);
    scores[v] = (graph.size - 1) / search.totalDistance();
  }
  return scores;
}

/** Over each unordered pair of other vertices, the share of their shortest paths that pass through a vertex. */
export function betweenness(graph: Graph, search = new ShortestPaths()): Float64Array {
  const scores = new Float64Array(graph.size);
  addBetweenness(graph, search, scores);
  return scores;
}

/** Adds betweenness to `scores`: exact, or estimated from a sample of the sources (Brandes and Pich, 2007). */
export function addBetweenness(graph: Graph, search: ShortestPaths, scores: Float64Array, sample?: Int32Array): void {
  const sources = sample ? sample.length : graph.size;
  // Halved, since each pair is met from both ends.
  const weight = graph.size / sources / 2;
  for (let i = 0; i < sources; i++) {
    search.from(graph, sample ? sample[i] : i);
    search.credit(scores, weight);
  }
}

/** The leading eigenvector of the adjacency matrix A, of length 1. Iterates on A + I, as A alone can oscillate. */
export function eigenvector({ size, first, links }: Graph): Float64Array {
  let scores = new Float64Array(size).fill(1 / Math.sqrt(size));
  let next = new Float64Array(size);
  for (let step = 0, change = Infinity; step < POWER_STEPS && change > POWER_TOLERANCE; step++) {
    let squares = 0;
    for (let v = 0; v < size; v++) {
      let sum = scores[v];
      for (let link = first[v], end = first[v + 1]; link < end; link++) sum += scores[links[link]];
      next[v] = sum;
      squares += sum * sum;
    }
    const length = Math.sqrt(squares);
    change = 0;
    for (let v = 0; v < size; v++) {
      next[v] /= length;
      change = Math.max(change, Math.abs(next[v] - scores[v]));
    }
    const spare = scores;
    scores = next;
    next = spare;
  }
  return scores;
}
