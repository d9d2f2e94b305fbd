/** Shares out the caching role where vehicles come and go. */
import type { View } from '../plugin/index.js';

/** Whether `Cache.nodeRatio` leaves any candidate without the role, so that there is something to choose. */
export function rolesAreScarce({ nodes }: View): boolean {
  return nodes.cacheBudget < nodes.candidates.length;
}

/**
 * The best `Cache.nodeRatio` of the candidates that are present now, ascending; ties go to the lower node. The share is
 * of those present, as a budget counted over a whole day's vehicles would give the role to everyone on the road.
 */
export function bestPresent({ nodes }: View, score: (node: number) => number): number[] {
  const { candidates } = nodes;
  const present: number[] = [];
  for (let i = 0; i < candidates.length; i++) if (nodes.isPresent(candidates[i])) present.push(candidates[i]);
  const scores = new Float64Array(present.length);
  for (let i = 0; i < present.length; i++) scores[i] = score(present[i]);
  const count = Math.ceil((present.length * nodes.cacheBudget) / candidates.length);
  const best = scores.toSorted().subarray(present.length - count);
  let ties = best.lastIndexOf(best[0]) + 1;
  return present.filter((_, i) => scores[i] > best[0] || (scores[i] === best[0] && ties-- > 0));
}
