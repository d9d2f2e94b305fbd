/** What Betw and EgoBetw share: one copy, at the most central cache that the Interest passed. */
import type { Placement, StrategyContext } from '../../plugin/index.js';

/** Centralities that differ by less than this share are equal but for rounding. */
const TIE = 1e-9;

/** A tie goes to the cache nearest the requester, as in Icarus. The node that answers is not a candidate. */
export function storeAtMostCentral(
  { view, control, field }: Pick<StrategyContext, 'view' | 'control' | 'field'>,
  centrality: (node: number) => number,
): Placement {
  const bestNode = field(-1);
  const bestValue = field(-1);
  return {
    onInterest({ node, hit, fields }) {
      if (hit || !view.nodes.isCaching(node)) return;
      const value = centrality(node);
      if (value <= fields[bestValue] * (1 + TIE)) return;
      fields[bestNode] = node;
      fields[bestValue] = value;
    },
    onData(data) {
      if (data.node === data.fields[bestNode]) control.store(data);
    },
  };
}
