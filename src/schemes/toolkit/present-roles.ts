/** Shares out the caching role where vehicles come and go. */
import type { View } from '../../plugin/index.js';

/** A sort key is a whole number below 2^53: the score in steps of 2^−28, then the node. */
const SCORE_STEPS = 2 ** 28;
const NODE_ROOM = 2 ** 23;

/** Whether `Cache.nodeRatio` leaves any candidate without the role, so that there is something to choose. */
export function rolesAreScarce({ nodes }: View): boolean {
  return nodes.cacheBudget < nodes.candidates.length;
}

/**
 * The candidates that are present now, by a score between 0 and 1, highest first; ties go to the lower node. Roadside
 * units come last, unscored.
 */
export function rankPresent({ nodes }: View, score: (node: number) => number): number[] {
  const { candidates } = nodes;
  const keys: number[] = [];
  for (let i = 0; i < candidates.length; i++) {
    const node = candidates[i];
    if (!nodes.isPresent(node)) continue;
    const shortfall = nodes.isRoadside(node) ? 2 : 1 - score(node);
    keys.push(Math.round(shortfall * SCORE_STEPS) * NODE_ROOM + node);
  }
  const sorted = new Float64Array(keys).sort();
  return keys.map((_, i) => sorted[i] - Math.floor(sorted[i] / NODE_ROOM) * NODE_ROOM);
}
