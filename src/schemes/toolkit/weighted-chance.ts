import type { Packet, Random } from '../../plugin/index.js';

/** A factor f between 0 and 1. */
export interface Factor {
  readonly value: (data: Packet) => number;
  /** No less than the value, where that is cheaper to tell. */
  readonly atMost?: (data: Packet) => number;
}

export interface Term extends Factor {
  readonly weight: number;
}

/**
 * True with probability Σ w·f, for weights that sum to 1. Each term has a band of the unit interval, and the draw
 * succeeds in the first f of its band. So one factor at most is worked out, and none if the draw is above its bound.
 */
export function weightedChance(random: Random, terms: readonly Term[], data: Packet): boolean {
  let draw = random.next();
  for (let i = 0; i < terms.length; i++) {
    const { weight, value, atMost } = terms[i];
    if (draw < weight) return (!atMost || draw < weight * atMost(data)) && draw < weight * value(data);
    draw -= weight;
  }
  return false;
}
