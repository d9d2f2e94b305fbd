/**
 * CBC: Khan, Westphal and Ghamri-Doudane, "A Content-based Centrality Metric for Collaborative Caching in
 * Information-Centric Fogs" (2017). A fog is the caching nodes of one component. Departures: docs/schemes/cbc.md.
 */
import { defineStrategy, type Placement } from '../../plugin/index.js';
import { FogOperator } from './fog-operator.js';
import { FOG_SCHEME } from './parameters.js';

/**
 * Algorithm 1. In each time slot, the members of a fog take their items in falling order of a score, and then by their
 * numbers. Each fills the share α of its store with the fog's common items, and the rest with items that none has yet.
 */
export function collaborate(
  operator: FogOperator,
  score: (fog: readonly number[]) => (node: number) => number,
): Placement {
  return operator.eachSlot((fog) => {
    const { plan, context } = operator;
    if (fog.length > 1) {
      const scoreOf = score(fog);
      // Single precision, so that scores which differ only by rounding tie.
      fog.sort((a, b) => Math.fround(scoreOf(b)) - Math.fround(scoreOf(a)) || a - b);
    }
    plan.beginFog();
    for (const node of fog)
      operator.fill(node, plan.nextMember(context.view.stores.capacity(node), context.params.alpha));
  });
}

export const cbc = defineStrategy({
  ...FOG_SCHEME,
  name: 'cbc',
  summary: 'Fogs share out the popular items, in order of content-based centrality.',
  create(context) {
    const operator = new FogOperator(context);
    return collaborate(operator, (fog) => operator.contentScores(fog));
  },
});
