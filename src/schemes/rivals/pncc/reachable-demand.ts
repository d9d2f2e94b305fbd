import { PairIndex } from '../../../util/pair-index.js';
import type { PathWeights } from '../../toolkit/contacts/path-weights.js';

/** PNCC's demand, from the requests that the nodes of `paths` have made. Rates are in requests for the time observed. */
export class ReachableDemand {
  /** q_j, for each of `paths.nodes`. */
  readonly rates: Float64Array;
  /** For each item, q_jc by node. */
  private readonly askers = new Map<number, Map<number, number>>();
  /** Where p_ij is among the weights, for each j that has asked for anything. */
  private readonly entry = new PairIndex();
  private readonly observed: ReadonlySet<number>;

  constructor(
    private readonly paths: PathWeights,
    requestsOf: (node: number) => readonly number[],
  ) {
    const { nodes, index, target } = paths;
    this.observed = new Set(nodes);
    this.rates = Float64Array.from(nodes, (node) => requestsOf(node).length);
    nodes.forEach((asker, j) => {
      if (this.rates[j] === 0) return;
      for (let at = index[j]; at < index[j + 1]; at++) this.entry.set(nodes[target[at]], asker, at);
      for (const item of requestsOf(asker)) {
        const counts = this.askers.get(item) ?? new Map<number, number>();
        this.askers.set(item, counts.set(asker, (counts.get(asker) ?? 0) + 1));
      }
    });
  }

  /** Whether there were requests to learn from, and the node was there to learn. */
  isKnownTo(node: number): boolean {
    return this.askers.size > 0 && this.observed.has(node);
  }

  /** Σ_j q_jc·p_ij(T), with p_ii = 1. */
  at(node: number, item: number): number {
    let sum = 0;
    this.askers.get(item)?.forEach((count, asker) => {
      const at = this.entry.get(node, asker);
      sum += count * (asker === node ? 1 : at < 0 ? 0 : this.paths.weight[at]);
    });
    return sum;
  }
}
