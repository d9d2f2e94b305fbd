/**
 * CBC: Khan, Westphal and Ghamri-Doudane, "A Content-based Centrality Metric for Collaborative Caching in
 * Information-Centric Fogs" (2017). A fog is the caching nodes of one component at one location. Departures: docs/schemes/cbc.md.
 */
import { defineStrategy, Motion, type Placement, type View } from '../../plugin/index.js';
import { FogOperator } from './fog-operator.js';
import { FOG_SCHEME } from './parameters.js';

/** Splits a component's caches by the square that each is in, and keeps their order. */
function fogsByLocation(view: View, caches: readonly number[], size: number): Iterable<readonly number[]> {
  const fogs = new Map<string, number[]>();
  const at = new Motion();
  for (const node of caches) {
    const cell = size > 0 && view.locate(node, at) ? `${Math.floor(at.x / size)} ${Math.floor(at.y / size)}` : '';
    if (!fogs.get(cell)?.push(node)) fogs.set(cell, [node]);
  }
  return fogs.values();
}

/**
 * Algorithm 1. In each time slot, the members of a fog take their items in falling order of a score, and then by their
 * numbers. Each fills the share α of its store with the fog's common items, and the rest with items that none has yet.
 */
export function collaborate(
  operator: FogOperator,
  score: (fog: readonly number[]) => (node: number) => number,
): Placement {
  return operator.eachSlot((caches) => {
    const { view, params } = operator.context;
    if (caches.length > 1) {
      const scoreOf = score(caches);
      // Single precision, so that scores which differ only by rounding tie.
      caches.sort((a, b) => Math.fround(scoreOf(b)) - Math.fround(scoreOf(a)) || a - b);
    }
    for (const fog of fogsByLocation(view, caches, params.fogSize)) {
      operator.plan.beginFog();
      for (const node of fog) operator.fill(node, operator.plan.nextMember(view.stores.capacity(node), params.alpha));
    }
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
