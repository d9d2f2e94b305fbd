import type { Packet, Random } from '../../plugin/index.js';

/** A term w·f of a caching probability, with f between 0 and 1. */
export interface Term {
  readonly weight: number;
  readonly factor: (data: Packet) => number;
}

/**
 * True with probability Σ w·f, for weights that sum to 1. The unit interval is cut into a band for each term, and the
 * draw succeeds in the first f of its band. So only one factor has to be worked out.
 */
export function weightedChance(random: Random, terms: readonly Term[], data: Packet): boolean {
  let draw = random.next();
  for (let i = 0; i < terms.length; i++) {
    const { weight, factor } = terms[i];
    if (draw < weight) return draw < weight * factor(data);
    draw -= weight;
  }
  return false;
}
