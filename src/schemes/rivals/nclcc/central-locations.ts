/** What NCLCC computes: its network central locations, and the popularity of items. */
import { withRoom } from '../../../util/grow.js';
import type { PathWeights } from '../../toolkit/contacts/path-weights.js';

/** C_i = Σ_{j≠i} p_ij(T) / (N − 1), for each of `paths.nodes`. */
export function nodeMetric({ nodes, index, weight }: PathWeights): Float64Array {
  const others = Math.max(1, nodes.length - 1);
  return Float64Array.from(
    nodes,
    (_, i) => weight.subarray(index[i], index[i + 1]).reduce((sum, p) => sum + p, 0) / others,
  );
}

/** How near every node is to each of a few central nodes, which are numbered from 0. */
export class CentralLocations {
  /** The path weight between a node and a centre, at node × `count` + centre. */
  private readonly weights: Float64Array;
  private readonly nearest: Int8Array;

  constructor(
    nodes: number,
    readonly count: number,
  ) {
    this.weights = new Float64Array(nodes * count);
    this.nearest = new Int8Array(nodes).fill(-1);
  }

  /** `centres` are places in `paths.nodes`, the most central first. */
  place({ nodes, index, target, weight }: PathWeights, centres: readonly number[]): void {
    this.weights.fill(0);
    this.nearest.fill(-1);
    centres.forEach((i, centre) => {
      // Above any path, even one whose weight rounds to 1.
      this.link(nodes[i], centre, Infinity);
      for (let at = index[i]; at < index[i + 1]; at++) this.link(nodes[target[at]], centre, weight[at]);
    });
  }

  weight(node: number, centre: number): number {
    return this.weights[node * this.count + centre];
  }

  /** The centre whose location a node belongs to; −1 if it has a path to none. */
  nearestTo(node: number): number {
    return this.nearest[node];
  }

  private link(node: number, centre: number, weight: number): void {
    this.weights[node * this.count + centre] = weight;
    if (this.nearest[node] < 0 || weight > this.weight(node, this.nearest[node])) this.nearest[node] = centre;
  }
}

/** The chance that an item is asked for again before it expires, if its queries are a Poisson process. */
export class QueryPopularity {
  private queries = new Int32Array(0);
  private first = new Float64Array(0);
  private chance = new Float64Array(0);

  /** Counts a query at `time`, with `remaining` seconds of the item's life left. */
  add(item: number, time: number, remaining: number): void {
    this.queries = withRoom(this.queries, item);
    this.first = withRoom(this.first, item);
    this.chance = withRoom(this.chance, item);
    const k = ++this.queries[item];
    if (k === 1) this.first[item] = time;
    if (time > this.first[item]) this.chance[item] = -Math.expm1((-k / (time - this.first[item])) * remaining);
  }

  /** w = 1 − exp(−λ_d·(t_expiry − t_k)), with λ_d = k / (t_k − t_1); 0 until two queries have come at different times. */
  of(item: number): number {
    return item < this.chance.length ? this.chance[item] : 0;
  }
}
